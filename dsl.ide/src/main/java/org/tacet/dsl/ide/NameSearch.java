package org.tacet.dsl.ide;

import com.google.common.collect.Comparators;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tacet.engine.flow.DesignIndex;
import org.tacet.engine.flow.DesignIndex.Entry;
import org.tacet.engine.flow.DesignIndex.Kind;
import org.tacet.engine.netlist.Glob;

/** Picks the design's names that fit what has been typed best. */
final class NameSearch {
  private static final int MOST = 200;
  private static final Pattern MADE_BY_SYNTHESIS = Pattern.compile("(?:^|[./])_\\d+_$");

  /** An entry with its rank, which is worked out once. */
  private record Ranked(Entry entry, int rank) {}

  private NameSearch() {}

  /**
   * Registers also come as their buses and modules.
   *
   * @param withBuses whether others may be named by their bus too
   */
  static List<Entry> best(DesignIndex index, Kind kind, String typed, boolean withBuses) {
    String wanted = folded(typed);
    Map<String, Entry> byName = new HashMap<>();
    index
        .named(kind, name -> folded(name).contains(wanted))
        .flatMap(entry -> kind == Kind.REGISTER || withBuses ? withGroups(entry) : Stream.of(entry))
        .filter(entry -> folded(entry.name()).contains(wanted))
        .forEach(entry -> byName.putIfAbsent(entry.name(), entry));
    Comparator<Ranked> order =
        Comparator.comparingInt(Ranked::rank).thenComparing(ranked -> ranked.entry.name());
    return byName.values().stream()
        .map(entry -> new Ranked(entry, rank(entry, wanted)))
        .collect(Comparators.least(MOST, order))
        .stream()
        .map(Ranked::entry)
        .toList();
  }

  private static Stream<Entry> withGroups(Entry entry) {
    String name = entry.name();
    String module = name.substring(0, Math.max(name.lastIndexOf('/'), name.lastIndexOf('.')) + 1);
    Entry bus = new Entry(entry.kind(), Glob.busOf(name), entry.detail() + ", all bits", -1);
    Entry all = new Entry(entry.kind(), module + "*", "all in this module", -1);
    return module.isEmpty() ? Stream.of(entry, bus) : Stream.of(entry, bus, all);
  }

  /** Lower is better, and each test outweighs all those after it. */
  private static int rank(Entry entry, String wanted) {
    String name = entry.name();
    List<Boolean> drawbacks =
        List.of(
            !folded(name).startsWith(wanted),
            MADE_BY_SYNTHESIS.matcher(name).find(),
            name.endsWith("]"),
            entry.kind() != Kind.INPUT,
            folded(name).contains("/"));
    return drawbacks.stream().mapToInt(has -> has ? 1 : 0).reduce(0, (rank, has) -> 2 * rank + has);
  }

  private static String folded(String name) {
    return name.toLowerCase(Locale.ROOT).replace('.', '/');
  }
}
