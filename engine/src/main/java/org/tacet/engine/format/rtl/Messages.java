package org.tacet.engine.format.rtl;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.diagnostic.RtlCode;
import org.tacet.engine.plan.Located;
import org.tacet.engine.plan.Rtl;

/** Turns what Yosys prints into diagnostics at the user's own lines. */
final class Messages {
  /** Begin the lines that Tacet itself adds to a log. */
  static final String INITIAL_VALUE = "the initial value of ";

  static final String UNMAPPABLE = "Tacet cannot map ";

  private static final int MOST_WARNINGS = 50;
  private static final int MOST_DETAILS = 6;
  private static final Pattern HEAD =
      Pattern.compile("(?:(\\S*):(\\d+)[-.\\d]*: )?(ERROR|Warning): (.*)");
  private static final Pattern POSITION = Pattern.compile("tacet(\\d+)\\.v:([1-9]\\d{0,8})");
  private static final Pattern DERIVED =
      Pattern.compile(
          "\\$paramod(?:\\$\\p{XDigit}+)?\\\\([^\\\\\\s.']+)(?:\\\\\\w+=(?:s?\\d+'[01xz]+|[^\\\\\\s.']*))*");
  private static final Pattern NAME =
      Pattern.compile(
          "(?:[\\\\`]|[Ww]ire |module |for |port |FF |\\.(?=\\w))\\\\?([A-Za-z_][\\w$]*)");
  private static final Pattern HARMLESS =
      Pattern.compile(
          "Replacing memory .* with list of registers|limited support for tri-state|Selection .* didn't match|Ignoring module .* because it contains processes");

  /** Yosys carries on after these, with a netlist that no chip could be made from. */
  private static final Pattern FATAL =
      Pattern.compile("multiple conflicting drivers|Driver-driver conflict");

  private final Sources sources;
  private final Settings settings;
  private final Rtl rtl;
  private final Place elsewhere;
  private @Nullable Modules modules;

  Messages(Sources sources, Settings settings, Rtl rtl) {
    this.sources = sources;
    this.settings = settings;
    this.rtl = rtl;
    elsewhere = rtl.files().get(0).place();
  }

  /** The warnings of a run. */
  List<Diagnostic> of(Yosys.Outcome outcome) {
    List<String> lines = outcome.log().lines().toList();
    Set<Diagnostic> found = new LinkedHashSet<>();
    for (int k = 0; k < lines.size(); k++) {
      Matcher head = HEAD.matcher(lines.get(k));
      boolean wanted = head.matches() && !HARMLESS.matcher(head.group(4)).find();
      if (wanted
          && (found.size() < MOST_WARNINGS
              || (isError(head) && found.stream().noneMatch(Diagnostic::isError)))) {
        List<String> details =
            lines.subList(k + 1, lines.size()).stream()
                .takeWhile(line -> line.startsWith(" "))
                .filter(line -> !line.contains("$insbuf") && !line.contains("$auto$"))
                .limit(MOST_DETAILS)
                .toList();
        found.add(diagnostic(head, details));
      }
    }
    if (outcome.status() != 0 && found.stream().noneMatch(Diagnostic::isError)) {
      found.add(
          Diagnostic.of(RtlCode.REFUSED, elsewhere, "Yosys stopped with status " + outcome.status())
              .withDetails(lines.subList(Math.max(0, lines.size() - MOST_DETAILS), lines.size()))
              .withRemedy("Check that Yosys works by itself, and has enough memory."));
    }
    if (found.stream().anyMatch(Diagnostic::isError)) {
      throw new InputException(List.copyOf(found));
    }
    return List.copyOf(found);
  }

  private static boolean isError(Matcher head) {
    return head.group(3).equals("ERROR") || FATAL.matcher(head.group(4)).find();
  }

  private Diagnostic diagnostic(Matcher head, List<String> details) {
    String text = DERIVED.matcher(head.group(4)).replaceAll("\\\\$1");
    for (Matcher copy = Sources.COPY.matcher(text); copy.find(); ) {
      Diagnostic absent = sources.absent(copy.group());
      if (absent != null) {
        return absent;
      }
    }
    Diagnostic setting = isError(head) ? aboutSetting(head, text) : null;
    if (setting != null) {
      return setting;
    }
    Place place =
        position(head.group())
            .or(() -> modules().place(namesIn(text)))
            .or(() -> position(String.join(" ", details)))
            .orElse(elsewhere);
    RtlCode code;
    if (text.startsWith(UNMAPPABLE) || text.contains("cannot be legalized")) {
      code = RtlCode.CANNOT_MAP;
    } else if (text.startsWith(INITIAL_VALUE)) {
      code = RtlCode.INITIAL_VALUE;
    } else {
      code = isError(head) ? RtlCode.REFUSED : RtlCode.YOSYS_WARNS;
    }
    return Diagnostic.of(code, place, readable(text))
        .withDetails(details.stream().map(this::readable).toList());
  }

  private @Nullable Diagnostic aboutSetting(Matcher head, String text) {
    boolean inSettings = Settings.FILE.equals(head.group(1));
    if (text.contains(Settings.ROOT) || inSettings || text.contains("defparam")) {
      for (Rtl.Setting parameter : rtl.parameters()) {
        if (text.contains("param")
            && text.matches(".*[`'\\\\]" + Pattern.quote(parameter.name().value()) + "[`'].*")) {
          return Diagnostic.of(
              RtlCode.BAD_SETTING,
              parameter.name().place(),
              "the top module has no parameter '" + parameter.name().value() + "'");
        }
      }
    }
    if (text.contains(Settings.ROOT) && text.contains("is not part of the design")) {
      Located<String> top = settings.top();
      return Diagnostic.of(
              RtlCode.BAD_SETTING, top.place(), "the RTL has no module '" + top.value() + "'")
          .suggesting(top.value(), modules().names());
    }
    return inSettings
        ? Diagnostic.of(
            RtlCode.BAD_SETTING, settings.place(Integer.parseInt(head.group(2))), readable(text))
        : null;
  }

  private Optional<Place> position(String text) {
    return POSITION
        .matcher(text)
        .results()
        .flatMap(
            found ->
                file(found.group(1))
                    .map(file -> Place.of(file, Integer.parseInt(found.group(2))))
                    .stream())
        .findFirst();
  }

  private Optional<Path> file(String number) {
    return number.length() < 9 && Integer.parseInt(number) < sources.all().size()
        ? Optional.of(sources.all().get(Integer.parseInt(number)).file())
        : Optional.empty();
  }

  private static List<String> namesIn(String text) {
    // A register's instance is named after it, with a suffix that the RTL does not have.
    return NAME.matcher(text)
        .results()
        .map(found -> found.group(1))
        .flatMap(name -> Stream.of(name, name.replaceFirst("_reg$", "")))
        .toList();
  }

  private String readable(String text) {
    String named =
        Sources.COPY
            .matcher(DERIVED.matcher(text).replaceAll("$1"))
            .replaceAll(
                copy ->
                    Matcher.quoteReplacement(
                        file(copy.group(1))
                            .map(file -> String.valueOf(file.getFileName()))
                            .orElse(copy.group())));
    return named
        .replaceAll("`\\\\?([^`']*)[`']", "'$1'")
        .replaceAll("(?<=^|[ .(])\\\\(?=\\w)", "")
        .replaceFirst("[.:!]\\s*$", "")
        .strip();
  }

  private Modules modules() {
    if (modules == null) {
      modules = new Modules(sources);
    }
    return modules;
  }
}
