package org.tacet.dsl.ide;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.ParsedSpec;
import org.tacet.dsl.lowering.Lowering;
import org.tacet.dsl.model.DesignBlock;
import org.tacet.dsl.resource.SpecResource;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.flow.Engine;
import org.tacet.engine.plan.Rtl;

/** Knows which files a spec's RTL includes, without reading it again at each keystroke. */
final class RtlWatch {
  private Object named = List.of();
  private List<Stamp> stamps = List.of();

  /** Null without RTL, and while its statements are unfinished or have a wrong path. */
  static @Nullable Rtl rtlOf(ParsedSpec spec) {
    DesignBlock design = spec.all(DesignBlock.class).stream().findFirst().orElse(null);
    if (design == null || SpecResource.of(design).hasSyntaxErrors()) {
      return null;
    }
    try {
      return Lowering.rtl(design);
    } catch (InputException reportedByValidation) {
      return null;
    }
  }

  List<Stamp> stamps(ParsedSpec spec) {
    Rtl rtl = rtlOf(spec);
    if (rtl == null) {
      return List.of();
    }
    Object now = Meaning.keyOf(List.of(rtl.files(), rtl.includeFolders()));
    if (!now.equals(named) || !stamps.stream().allMatch(Stamp::isCurrent)) {
      named = now;
      stamps = Engine.filesOf(rtl).stream().map(Stamp::of).toList();
    }
    return stamps;
  }
}
