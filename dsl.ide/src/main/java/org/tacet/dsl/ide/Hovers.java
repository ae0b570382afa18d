package org.tacet.dsl.ide;

import static org.tacet.dsl.generator.Text.count;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.SpecLoader;
import org.tacet.dsl.generator.Markdown;
import org.tacet.dsl.model.Block;
import org.tacet.dsl.model.DesignBlock;
import org.tacet.dsl.model.DomainBlock;
import org.tacet.dsl.model.FilePath;
import org.tacet.dsl.model.Frequency;
import org.tacet.dsl.model.Period;
import org.tacet.dsl.model.Quantity;
import org.tacet.dsl.reference.GrammarReference;
import org.tacet.dsl.reference.Statement;
import org.tacet.dsl.resource.Places;
import org.tacet.dsl.resource.Span;
import org.tacet.dsl.units.Dimension;
import org.tacet.dsl.units.Quantities;
import org.tacet.engine.advice.MeasuredActivity;
import org.tacet.engine.flow.DesignIndex;
import org.tacet.engine.report.Report;

/** Writes hovers, a paragraph for each thing that is known. */
final class Hovers {
  private static final int MOST_NAMES_SHOWN = 8;

  private final View view;
  private final List<String> paragraphs = new ArrayList<>();

  private Hovers(View view) {
    this.view = view;
  }

  static Optional<Hover> at(View view, int offset) {
    return Spot.at(view.file(), offset).flatMap(new Hovers(view)::of);
  }

  private Optional<Hover> of(Spot spot) {
    spot.block().ifPresent(this::block);
    spot.designName().ifPresent(name -> matches(name, spot.element()));
    if (spot.kind() == Highlight.Kind.KEYWORD) {
      GrammarReference.of(spot.element().eClass())
          .map(Statement::markdown)
          .ifPresent(paragraphs::add);
      saving(view.file().span(spot.element()));
    } else if (spot.element() instanceof FilePath path) {
      NamedFiles.resolve(path).ifPresent(file -> paragraphs.add(Markdown.code(file.toString())));
    } else if (spot.element() instanceof Quantity quantity && Quantities.hasRightUnit(quantity)) {
      reciprocal(quantity);
    }
    return paragraphs.isEmpty()
        ? Optional.empty()
        : Optional.of(new Hover(spot.span(), String.join("\n\n", paragraphs)));
  }

  private void block(Block block) {
    String keyword = GrammarReference.of(block.eClass()).map(Statement::keywords).orElse("");
    paragraphs.add(keyword + " " + Markdown.code(String.valueOf(block.getName())));
    Splitter.onPattern("\\R\\s*\\R")
        .omitEmptyStrings()
        .split(SpecLoader.comment(block))
        .forEach(paragraph -> paragraphs.add(plain(paragraph.strip())));
    DesignIndex index = view.index();
    Report report = view.report();
    if (block instanceof DesignBlock && index != null) {
      paragraphs.add(
          count(index.cellCount(), "cell") + ", " + count(index.registerCount(), "register") + ".");
    }
    if (block instanceof DesignBlock && report != null) {
      paragraphs.add(
          "Takes %s as it is, and %s under this spec."
              .formatted(
                  Figures.microwatts(report.powerUw().before().total()),
                  Figures.microwatts(report.powerUw().after().total())));
      activity();
    }
    if (block instanceof DomainBlock) {
      saving(view.spec().span(Places.ofName(block)));
    }
  }

  private void saving(Span span) {
    for (Saving saving : Findings.savings(view)) {
      if (saving.span().equals(span)) {
        paragraphs.add("**As it stands:** " + saving.label() + ".");
        activity();
      }
    }
  }

  private void activity() {
    MeasuredActivity activity = view.activity();
    if (activity != null) {
      paragraphs.add("Activity: " + plain(activity.description()));
    }
  }

  private void reciprocal(Quantity quantity) {
    // A period in picoseconds and a frequency in gigahertz convert alike.
    double other = Dimension.periodPs(Quantities.value(quantity));
    if (other > 0 && Double.isFinite(1000 * other)) {
      if (quantity.eContainer() instanceof Period) {
        paragraphs.add("A frequency of " + Figures.rounded(1000 * other, 4) + " MHz.");
      } else if (quantity.eContainer() instanceof Frequency) {
        paragraphs.add("A period of " + Figures.rounded(other / 1000, 4) + " ns.");
      }
    }
  }

  private void matches(DesignName name, EObject element) {
    List<DesignIndex.Entry> all = name.matches(view.index());
    MeasuredActivity activity = view.activity();
    DomainBlock domain = EcoreUtil2.getContainerOfType(element, DomainBlock.class);
    if (all.isEmpty()) {
      return;
    }
    if (name.kind() == DesignIndex.Kind.NET || name.kind() == DesignIndex.Kind.LAYER) {
      paragraphs.add(entry(all.get(0)));
    } else if (name.kind() != DesignIndex.Kind.REGISTER || activity == null || domain == null) {
      list(all, name.kind());
    } else {
      List<DesignIndex.Entry> own =
          all.stream().filter(each -> activity.isIn(each.number(), domain.getName())).toList();
      list(own, name.kind());
      if (own.size() < all.size()) {
        paragraphs.add("It leaves out " + (all.size() - own.size()) + " outside this domain.");
      }
      use(activity.of(own.stream().map(DesignIndex.Entry::number).toList()), own.size());
    }
  }

  private void list(List<DesignIndex.Entry> entries, DesignIndex.Kind kind) {
    paragraphs.add(
        "**Matches " + count(entries.size(), kind.name().toLowerCase(Locale.ROOT)) + "**");
    int hidden = entries.size() - MOST_NAMES_SHOWN;
    paragraphs.add(
        entries.stream()
                .limit(MOST_NAMES_SHOWN)
                .map(entry -> "- " + entry(entry))
                .collect(Collectors.joining("\n"))
            + (hidden > 0 ? "\n- and " + hidden + " more" : ""));
  }

  private void use(MeasuredActivity.@Nullable Use use, int registers) {
    if (use == null) {
      return;
    }
    String together = " on average, and all at once at " + idle(use.jointIdle());
    paragraphs.add(
        "Idle at "
            + idle(use.meanIdle())
            + " of the clock pulses"
            + (registers > 1 ? together : "")
            + ".");
    paragraphs.add(
        "Power in the input design: %s, of which the clock takes %s."
            .formatted(Figures.microwatts(use.powerUw()), Figures.microwatts(use.clockUw())));
    activity();
  }

  /** Rounded down, so that only a register that never changes is idle at 100 %. */
  private static String idle(double share) {
    return Figures.percent(Math.floor(1000 * share) / 1000);
  }

  private static String entry(DesignIndex.Entry entry) {
    return Markdown.code(entry.name()) + ": " + plain(entry.detail());
  }

  /** Some editors show escapes as they are, and an underscore within a word needs none. */
  private static String plain(String text) {
    return Markdown.text(text).replaceAll("(?<=\\p{Alnum})\\\\_(?=\\p{Alnum})", "_");
  }
}
