package org.tacet.engine.synthesis;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.library.Senses;
import org.tacet.engine.logic.Aig;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Repeaters;
import org.tacet.engine.trial.LiveDesign;

/**
 * Maps one small expression over nets to library cells, by covering its graph with cuts of up to
 * four leaves. It uses the buffers and inverters that a signal already has.
 */
public final class Mapper {
  private static final int MOST_CUTS = 12;

  /** What to make least. */
  public enum Goal {
    POWER,
    DELAY,
    /**
     * Delay, while taking signals from the far ends of their buffer trees, so that other paths feel
     * it least.
     */
    DISTURBANCE
  }

  private record Cut(List<Integer> leaves) {}

  /**
   * The best way found to a literal.
   *
   * @param match null for a net that exists
   * @param operands literals, or the net that exists
   */
  private record Way(
      double energyFj, double arrivalPs, CellMenu.@Nullable Match match, List<Integer> operands) {}

  private final LiveDesign design;
  private final CellMenu menu;
  private final Goal goal;
  private final IntToDoubleFunction arrivals;
  private final @Nullable Point target;
  private final Aig aig = new Aig();
  private final Int2IntOpenHashMap inputs = new Int2IntOpenHashMap();
  private final Int2ObjectMap<Way> ways = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<long[]> waves = new Int2ObjectOpenHashMap<>();
  private final Int2IntOpenHashMap toggles = new Int2IntOpenHashMap();
  private final Int2ObjectMap<List<Cut>> cuts = new Int2ObjectOpenHashMap<>();
  private final Int2IntOpenHashMap built = new Int2IntOpenHashMap();
  private IntPredicate readable = net -> true;

  /**
   * Prepares to map one expression.
   *
   * @param arrivals when each net settles, from any fixed time
   * @param target where the result is needed, with a layout
   */
  public Mapper(
      LiveDesign design,
      CellMenu menu,
      Goal goal,
      IntToDoubleFunction arrivals,
      @Nullable Point target) {
    this.design = design;
    this.menu = menu;
    this.goal = goal;
    this.arrivals = arrivals;
    this.target = target;
  }

  /** Keeps the added cells off the other copies of a signal. */
  public Mapper reading(IntPredicate nets) {
    readable = nets;
    return this;
  }

  /**
   * Adds the cells and returns the net of the result, or {@link Netlist#NONE} if the menu cannot
   * make it.
   */
  public int build(Expr expr, int scope, String role) {
    int root = encode(expr);
    if (Aig.node(root) == 0) {
      return root == Aig.TRUE ? Netlist.ONE : Netlist.ZERO;
    }
    return ways.containsKey(root) ? emit(root, scope, role) : Netlist.NONE;
  }

  private int encode(Expr expr) {
    if (expr instanceof Expr.Variable variable) {
      int root = Repeaters.root(design.topology(), variable.index());
      return inputs.computeIfAbsent(Repeaters.net(root), (int net) -> addInput(net)) ^ (root & 1);
    }
    if (expr instanceof Expr.Not not) {
      return Aig.not(encode(not.operand()));
    }
    if (!(expr instanceof Expr.Binary binary)) {
      return ((Expr.Constant) expr).value() ? Aig.TRUE : Aig.FALSE;
    }
    // Joining the earliest two, again and again, lets late signals pass the fewest cells.
    IntArrayList operands = new IntArrayList();
    collect(binary, binary.operator(), operands);
    while (operands.size() > 1) {
      operands.sort((a, b) -> Double.compare(arrival(b), arrival(a)));
      int a = operands.popInt();
      int b = operands.popInt();
      int known = aig.nodeCount();
      operands.add(
          switch (binary.operator()) {
            case AND -> aig.and(a, b);
            case OR -> aig.or(a, b);
            case XOR -> aig.xor(a, b);
          });
      IntStream.range(known, aig.nodeCount()).forEach(this::cover);
    }
    return operands.getInt(0);
  }

  private void collect(Expr expr, Expr.Operator operator, IntList operands) {
    if (expr instanceof Expr.Binary binary && binary.operator() == operator) {
      collect(binary.left(), operator, operands);
      collect(binary.right(), operator, operands);
    } else {
      operands.add(encode(expr));
    }
  }

  private double arrival(int literal) {
    return IntStream.of(literal, Aig.not(literal))
        .filter(ways::containsKey)
        .mapToDouble(either -> ways.get(either).arrivalPs())
        .min()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  private int addInput(int root) {
    if (root <= Netlist.ONE) {
      return root == Netlist.ONE ? Aig.TRUE : Aig.FALSE;
    }
    int literal = aig.input();
    record(Aig.node(literal), design.waves().net(root));
    cuts.put(Aig.node(literal), List.of(new Cut(List.of(Aig.node(literal)))));
    for (int copy : Repeaters.copies(design.topology(), root)) {
      int net = Repeaters.net(copy);
      if (!readable.test(net)) {
        continue;
      }
      Way way =
          new Way(
              wireFj(net) * toggles.get(Aig.node(literal)),
              arrivals.applyAsDouble(net),
              null,
              List.of(net));
      if (goal == Goal.DISTURBANCE) {
        ways.put(literal ^ (copy & 1), way);
      } else {
        offer(literal ^ (copy & 1), way);
      }
    }
    offerInverters(literal);
    return literal;
  }

  private double wireFj(int net) {
    Point source = design.source(net);
    return source == null || target == null
        ? 0
        : source.distanceTo(target) * design.environment().signalLayer().ffPerUm() / 2;
  }

  private void record(int node, long[] wave) {
    waves.put(node, wave);
    toggles.put(node, Bits.toggles(wave, design.waves().steps()));
  }

  private void cover(int node) {
    int left = aig.left(node);
    int right = aig.right(node);
    Expr function = Repeaters.expression(left).and(Repeaters.expression(right));
    record(node, Bits.evaluate(function, waves::get, design.waves().words()));
    Set<Cut> merged = new LinkedHashSet<>();
    for (Cut a : cuts.get(Aig.node(left))) {
      for (Cut b : cuts.get(Aig.node(right))) {
        List<Integer> leaves =
            Stream.concat(a.leaves().stream(), b.leaves().stream()).distinct().sorted().toList();
        if (leaves.size() <= CellMenu.MOST_INPUTS) {
          merged.add(new Cut(leaves));
        }
      }
    }
    for (Cut cut : merged) {
      long table = table(2 * node, cut);
      for (int phase = 0; phase < 2; phase++) {
        for (CellMenu.Match match :
            menu.matches(cut.leaves().size(), phase == 0 ? table : ~table)) {
          offer(
              2 * node + phase,
              match,
              IntStream.range(0, cut.leaves().size())
                  .mapToObj(k -> 2 * cut.leaves().get(k) + (match.inverted() >> k & 1))
                  .toList());
        }
      }
    }
    offerInverters(2 * node);
    cuts.put(
        node,
        Stream.concat(
                Stream.of(new Cut(List.of(node))),
                merged.stream()
                    .sorted(Comparator.comparingInt(cut -> cut.leaves().size()))
                    .limit(MOST_CUTS))
            .toList());
  }

  private long table(int literal, Cut cut) {
    int node = Aig.node(literal);
    int leaf = cut.leaves().indexOf(node);
    long value =
        leaf >= 0 ? Senses.column(leaf) : table(aig.left(node), cut) & table(aig.right(node), cut);
    return Aig.isComplemented(literal) ? ~value : value;
  }

  /**
   * An inverter is always dearer and later than its input, so the two phases never feed each other.
   */
  private void offerInverters(int literal) {
    for (CellMenu.Match match : menu.matches(1, ~Senses.column(0))) {
      if (match.inverted() == 0) {
        offer(literal, match, List.of(Aig.not(literal)));
        Way way = ways.get(literal);
        if (way == null || way.match() == null || way.operands().size() > 1) {
          offer(Aig.not(literal), match, List.of(literal));
        }
      }
    }
  }

  private void offer(int literal, CellMenu.Match match, List<Integer> operands) {
    CellMenu.Choice choice = match.choice();
    // One more change than was seen keeps cells from looking free on a quiet signal.
    double energyFj =
        (toggles.get(Aig.node(literal)) + 1) * choice.outputFj()
            + choice.cell().figures().leakageUw() * design.waves().durationPs() / 1000;
    double arrivalPs = Double.NEGATIVE_INFINITY;
    for (int operand : operands) {
      Way way = ways.get(operand);
      if (way == null) {
        return;
      }
      energyFj += way.energyFj() + (toggles.get(Aig.node(operand)) + 1) * choice.inputFj();
      arrivalPs = Math.max(arrivalPs, way.arrivalPs() + choice.delayPs());
    }
    offer(literal, new Way(energyFj, arrivalPs, match, operands));
  }

  private void offer(int literal, Way way) {
    Comparator<Way> byPower = Comparator.comparingDouble(Way::energyFj);
    Comparator<Way> byDelay = Comparator.comparingDouble(Way::arrivalPs);
    Way old = ways.get(literal);
    if (old == null
        || (goal == Goal.POWER ? byPower.thenComparing(byDelay) : byDelay.thenComparing(byPower))
                .compare(way, old)
            < 0) {
      ways.put(literal, way);
    }
  }

  private int emit(int literal, int scope, String role) {
    Way way = ways.get(literal);
    CellMenu.Match match = way.match();
    if (match == null) {
      return way.operands().get(0);
    }
    if (!built.containsKey(literal)) {
      int[] nets =
          match.operands().stream()
              .mapToInt(operand -> emit(way.operands().get(operand), scope, role))
              .toArray();
      built.put(literal, design.addCell(scope, role, match.choice().cell(), nets, placeFor(nets)));
    }
    return built.get(literal);
  }

  /** The median of the inputs' sources and the target, which keeps the added wire shortest. */
  private @Nullable Point placeFor(int[] nets) {
    if (target == null) {
      return null;
    }
    List<Point> points =
        Stream.concat(
                Stream.of(target),
                Arrays.stream(nets).mapToObj(design::source).filter(Objects::nonNull))
            .toList();
    return Point.median(points);
  }
}
