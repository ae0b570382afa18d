package org.tacet.dsl.ide;

import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.model.AvoidCells;
import org.tacet.dsl.model.Clock;
import org.tacet.dsl.model.GateHint;
import org.tacet.dsl.model.GroupSkew;
import org.tacet.dsl.model.InputOdds;
import org.tacet.dsl.model.InsertionDelay;
import org.tacet.dsl.model.Isolate;
import org.tacet.dsl.model.Net;
import org.tacet.dsl.model.NeverGate;
import org.tacet.dsl.model.Pulse;
import org.tacet.dsl.model.PulsedLatch;
import org.tacet.dsl.model.PulserCell;
import org.tacet.dsl.model.Reset;
import org.tacet.dsl.model.TestEnable;
import org.tacet.dsl.model.Wire;
import org.tacet.engine.flow.DesignIndex;

/** A name or a pattern in a spec for something in the design's files. */
record DesignName(DesignIndex.Kind kind, String text) {
  /** What the names stand for that a statement, or a part of a condition, holds directly. */
  static Optional<DesignIndex.Kind> kindIn(EObject owner) {
    if (owner instanceof GateHint
        || owner instanceof NeverGate
        || owner instanceof GroupSkew
        || owner instanceof Pulse) {
      return Optional.of(DesignIndex.Kind.REGISTER);
    }
    if (owner instanceof Clock
        || owner instanceof Reset
        || owner instanceof TestEnable
        || owner instanceof Net) {
      return Optional.of(DesignIndex.Kind.NET);
    }
    if (owner instanceof Isolate) {
      return Optional.of(DesignIndex.Kind.MODULE);
    }
    if (owner instanceof InsertionDelay) {
      return Optional.of(DesignIndex.Kind.MACRO);
    }
    if (owner instanceof InputOdds) {
      return Optional.of(DesignIndex.Kind.INPUT);
    }
    if (owner instanceof AvoidCells
        || owner instanceof PulsedLatch
        || owner instanceof PulserCell) {
      return Optional.of(DesignIndex.Kind.CELL);
    }
    return owner instanceof Wire ? Optional.of(DesignIndex.Kind.LAYER) : Optional.empty();
  }

  List<DesignIndex.Entry> matches(@Nullable DesignIndex index) {
    return index == null ? List.of() : index.matching(kind, text);
  }

  /** Equal for all spellings of the name. */
  DesignName canonical() {
    return new DesignName(kind, text.replace('.', '/'));
  }
}
