package org.tacet.engine.pulsing;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.circuit.Drive;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.diagnostic.PulseCode;
import org.tacet.engine.equivalence.BankLatch;
import org.tacet.engine.format.TextInput;
import org.tacet.engine.format.lefdef.LefReader;
import org.tacet.engine.format.liberty.LibertyReader;
import org.tacet.engine.format.pulser.PulserLef;
import org.tacet.engine.format.pulser.PulserLiberty;
import org.tacet.engine.format.pulser.PulserSheet;
import org.tacet.engine.layout.CellOutlines;
import org.tacet.engine.layout.Macro;
import org.tacet.engine.layout.Site;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Direction;
import org.tacet.engine.library.Library;
import org.tacet.engine.library.TimingArc;
import org.tacet.engine.plan.Located;
import org.tacet.engine.plan.PulserLibrary;

/** Checks a pulser library, and makes cells of the pulsers that it describes. */
public final class KitMaker {
  private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z_]\\w*");
  private static final double IDLE_SHARE = 1.0 / 3;
  private static final double TOLERANCE_UM = 1e-4;
  private static final double WIDEST_IN_HEIGHTS = 1000;

  private final Library library;
  private final CellOutlines outlines;
  private final double slewPs;
  private final Cell latch;
  private final Macro latchOutline;

  private KitMaker(PulserLibrary rules, Library library, CellOutlines outlines, double slewPs) {
    this.library = library;
    this.outlines = outlines;
    this.slewPs = slewPs;
    latch = find(rules.latch());
    if (BankLatch.asLogic(latch) == null || !latch.activeOnRise()) {
      throw unusable(rules.latch(), "is not a plain latch that is open while its enable is high");
    }
    if (latch.pin(latch.dataPins()[0]).arcs().stream()
            .noneMatch(
                arc ->
                    arc.kind() == TimingArc.Kind.HOLD_FALLING
                        && arc.rise() != null
                        && arc.fall() != null)
        || latch.pin(latch.outputs()[0]).arcs().stream()
            .noneMatch(arc -> arc.kind() == TimingArc.Kind.RISING_EDGE)) {
      throw unusable(rules.latch(), "lacks a hold check, or a delay from its enable");
    }
    latchOutline = outline(rules.latch(), latch, outlines);
  }

  /**
   * Takes the slew that the technology assumes.
   *
   * @throws InputException at the first thing that is wrong
   */
  public static Kit make(
      PulserLibrary rules, Library library, CellOutlines outlines, double slewPs) {
    KitMaker maker = new KitMaker(rules, library, outlines, slewPs);
    if (rules.pulsers().isEmpty()) {
      throw unusable(rules.name(), "has no pulser");
    }
    List<PulserType> types = rules.pulsers().stream().map(maker::type).toList();
    double narrowestPs =
        rules.pulsers().stream()
            .mapToDouble(pulser -> pulser.widthPs().least(pulser.maxLoadFf()))
            .min()
            .orElseThrow();
    return new Kit(
        rules,
        StandIns.latch(maker.latch, narrowestPs),
        maker.latchOutline,
        types,
        types.stream().mapToDouble(maker::leastWidthPs).min().orElseThrow());
  }

  private PulserType type(PulserLibrary.Pulser rule) {
    if (rule.maxLoadFf() <= Kit.pinFf(latch)) {
      throw new InputException(
          PulseCode.BAD_TABLE,
          rule.name().place(),
          String.format(
              Locale.ROOT,
              "'%s' cannot drive one latch, whose pin has %.3g fF",
              rule.name().value(),
              Kit.pinFf(latch)));
    }
    check(rule.widthPs(), rule, "width");
    PulserLibrary.Description description = rule.description();
    PulserType type;
    if (description == null) {
      Located<String> name = Objects.requireNonNullElse(rule.cell(), rule.name());
      type = type(rule, name, find(name), outlines, null);
    } else {
      PulserSheet sheet = sheet(rule, description);
      Library own =
          LibertyReader.read(
              TextInput.of(
                  Path.of("cells.lib"), PulserLiberty.text(List.of(sheet), library.thresholds())));
      type =
          type(
              rule,
              rule.name(),
              Objects.requireNonNull(own.find(sheet.name())),
              LefReader.read(TextInput.of(Path.of("cells.lef"), PulserLef.text(List.of(sheet)))),
              sheet);
    }
    double narrowestPs = rule.widthPs().least(rule.maxLoadFf());
    if (narrowestPs < leastWidthPs(type)) {
      throw new InputException(
          PulseCode.BAD_WIDTH,
          rule.widthPs().place(),
          String.format(
              Locale.ROOT,
              "the pulse can be as short as %.1f ps, and %s needs %.1f ps",
              narrowestPs,
              latch.name(),
              leastWidthPs(type)));
    }
    return type;
  }

  private PulserType type(
      PulserLibrary.Pulser rule,
      Located<String> name,
      Cell cell,
      CellOutlines lef,
      @Nullable PulserSheet sheet) {
    if (cell.outputs().length != 1
        || !cell.storage().isEmpty()
        || cell.inputs().length != (rule.enable() == null ? 1 : 2)) {
      throw unusable(
          name,
          "must have one output, a clock input and "
              + (rule.enable() == null
                  ? "no other input, unless 'enable' is stated"
                  : "an enable"));
    }
    int output = cell.outputs()[0];
    int[] timed =
        Arrays.stream(cell.inputs())
            .filter(pin -> Drive.of(cell, pin, output, true) != null)
            .toArray();
    int[] clocks =
        timed.length == 1
            ? timed
            : Arrays.stream(timed).filter(pin -> cell.pin(pin).isClock()).toArray();
    Drive rise = clocks.length == 1 ? Drive.of(cell, clocks[0], output, true) : null;
    if (rise == null || !rise.onRisingInput()) {
      throw unusable(name, "needs one clock pin, with a delay from its rise to the output's");
    }
    int clock = clocks[0];
    int enable = Arrays.stream(cell.inputs()).filter(pin -> pin != clock).findFirst().orElse(-1);
    if (enable >= 0
        && cell.pin(enable).arcs().stream()
            .noneMatch(arc -> arc.kind() == TimingArc.Kind.SETUP_RISING)) {
      throw unusable(name, "has no setup check on its enable");
    }
    Macro outline = outline(name, cell, lef);
    requireHeight(outline.height(), name.place());
    if (rule.maxLoadFf() > cell.pin(output).maxLoadFf() * (1 + TOLERANCE_UM)) {
      throw new InputException(
          PulseCode.BAD_TABLE,
          name.place(),
          String.format(
              Locale.ROOT,
              "the library lets '%s' drive only %.3g fF",
              cell.name(),
              cell.pin(output).maxLoadFf()));
    }
    Drive fall = Drive.of(cell, clock, output, false);
    return new PulserType(
        rule,
        cell,
        StandIns.pulser(cell, clock, enable, rise, rule.maxLoadFf()),
        outline,
        clock,
        enable,
        rise,
        (fall == null ? rise : fall).slew(),
        sheet);
  }

  private PulserSheet sheet(PulserLibrary.Pulser rule, PulserLibrary.Description given) {
    String name = rule.name().value();
    if (!PLAIN_NAME.matcher(name).matches()) {
      throw unusable(rule.name(), "cannot name a cell: use letters, digits and '_'");
    }
    if (library.find(name) != null || outlines.macro(name) != null) {
      throw unusable(rule.name(), "is already a cell's name");
    }
    check(given.delayPs(), rule, "delay");
    check(given.energyFj(), rule, "energy");
    PulserLibrary.Size size = given.size().value();
    requireHeight(size.heightUm(), given.size().place());
    if (size.widthUm() > WIDEST_IN_HEIGHTS * size.heightUm()) {
      throw new InputException(
          PulseCode.UNUSABLE_CELL,
          given.size().place(),
          "the pulser is too wide for a standard cell");
    }
    Site site = latchOutline.site() == null ? null : outlines.site(latchOutline.site());
    double widthUm =
        site == null || site.width() <= 0
            ? size.widthUm()
            : site.width() * Math.max(1, Math.ceil(size.widthUm() / site.width() - TOLERANCE_UM));
    double scale = widthUm / latchOutline.width();
    Cell.Figures figures =
        new Cell.Figures(
            scale * latch.figures().area(),
            scale * latch.figures().leakageUw(),
            latch.figures().volts(),
            false);
    PulserLibrary.Enable enable = rule.enable();
    return new PulserSheet(
        name,
        rule.maxLoadFf(),
        rule.widthPs(),
        given.delayPs(),
        given.energyFj(),
        Objects.requireNonNullElse(given.inputFf(), Kit.pinFf(latch)),
        Objects.requireNonNullElse(given.slewPs(), slewPs),
        figures,
        widthUm,
        latchOutline,
        enable == null
            ? null
            : new PulserSheet.Enable(
                Objects.requireNonNullElse(enable.setupPs(), given.delayPs().at(0)),
                Objects.requireNonNullElse(enable.idleFj(), IDLE_SHARE * given.energyFj().at(0))));
  }

  private double leastWidthPs(PulserType type) {
    double edgePs = type.rise().slew().at(slewPs, type.rule().maxLoadFf());
    return latch.pin(latch.clockPin()).arcs().stream()
        .filter(arc -> arc.kind() == TimingArc.Kind.PULSE_WIDTH)
        .map(TimingArc::rise)
        .filter(Objects::nonNull)
        .mapToDouble(table -> table.at(edgePs, edgePs))
        .max()
        .orElse(0);
  }

  private void requireHeight(double heightUm, Place place) {
    if (Math.abs(heightUm - latchOutline.height()) > TOLERANCE_UM) {
      throw new InputException(
          PulseCode.UNUSABLE_CELL,
          place,
          String.format(
              Locale.ROOT,
              "the pulser is %.4g um high, and the latch %.4g um",
              heightUm,
              latchOutline.height()));
    }
  }

  private static void check(PulserLibrary.Curve curve, PulserLibrary.Pulser rule, String what) {
    List<PulserLibrary.Sample> samples = curve.samples();
    if (samples.isEmpty()
        || IntStream.range(1, samples.size())
            .anyMatch(k -> samples.get(k).loadFf() <= samples.get(k - 1).loadFf())) {
      throw new InputException(
          PulseCode.BAD_TABLE,
          curve.place(),
          "the loads of the " + what + " must rise from one value to the next");
    }
    if (!(curve.least(rule.maxLoadFf()) > 0)) {
      throw new InputException(
          PulseCode.BAD_TABLE,
          curve.place(),
          "the " + what + " falls to zero at a load that the pulser may have");
    }
  }

  private Cell find(Located<String> name) {
    Cell cell = library.find(name.value());
    if (cell == null) {
      throw new InputException(
          Diagnostic.of(
                  PulseCode.UNUSABLE_CELL,
                  name.place(),
                  "the library has no cell '" + name.value() + "'")
              .suggesting(name.value(), library.cells().stream().map(Cell::name).toList()));
    }
    return cell;
  }

  private static Macro outline(Located<String> name, Cell cell, CellOutlines lef) {
    Macro macro = lef.macro(cell.name());
    if (macro == null
        || !macro.isStandardCell()
        || !cell.pins().stream()
            .allMatch(
                pin ->
                    pin.direction() == Direction.POWER || macro.pins().containsKey(pin.name()))) {
      throw unusable(name, "has no standard cell's outline with all its pins");
    }
    return macro;
  }

  private static InputException unusable(Located<String> name, String fault) {
    return new InputException(
        PulseCode.UNUSABLE_CELL, name.place(), "'" + name.value() + "' " + fault);
  }
}
