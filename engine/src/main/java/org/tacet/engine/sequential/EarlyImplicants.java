package org.tacet.engine.sequential;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntRBTreeSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Repeaters;
import org.tacet.engine.trial.LiveDesign;

/**
 * Stands in for a condition whose nets settle too late: a few cubes of earlier nets that imply it.
 * They are found by stepping back through the late cells, keeping at each the likeliest cubes.
 */
final class EarlyImplicants {
  private static final int MOST_DEPTH = 8;
  private static final int MOST_LITERALS = 4;
  private static final int KEPT_CUBES = 5;
  private static final int USED_CUBES = 3;
  private static final double LEAST_SHARE = 0.04;

  private final LiveDesign design;
  private final IntPredicate early;
  private final long[] ticks;
  private final Int2ObjectMap<List<Cube>> known = new Int2ObjectOpenHashMap<>();

  /** Net literals, and the ticks at which they all hold. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Cube(IntSet literals, long[] wave, int count) {}

  EarlyImplicants(LiveDesign design, long[] ticks, IntPredicate early) {
    this.design = design;
    this.ticks = ticks;
    this.early = early;
  }

  /** Over early nets, and true only if the condition is. */
  Expr of(Expr condition) {
    if (Arrays.stream(condition.variables()).allMatch(early)) {
      return condition;
    }
    return best(cubes(condition, true, literal -> cubes(literal, 0)), USED_CUBES).stream()
        .map(
            cube ->
                cube.literals()
                    .intStream()
                    .mapToObj(Repeaters::expression)
                    .reduce(Expr.Constant.TRUE, Expr::and))
        .reduce(Expr.Constant.FALSE, Expr::or);
  }

  private List<Cube> cubes(int literal, int depth) {
    List<Cube> cubes = known.get(literal);
    if (cubes != null) {
      return cubes;
    }
    Netlist netlist = design.netlist();
    int net = Repeaters.net(literal);
    int driver = design.topology().logicDriver(net);
    if (net <= Netlist.ONE) {
      cubes = constant((net == Netlist.ONE) != Repeaters.isInverted(literal));
    } else if (early.test(net)) {
      long[] wave = Bits.and(ticks, design.waves().condition(Repeaters.expression(literal)));
      cubes = List.of(new Cube(IntSet.of(literal), wave, Bits.count(wave)));
    } else if (driver == Netlist.NONE
        || depth == MOST_DEPTH
        || netlist.inputNets(driver).length < netlist.cell(driver).inputs().length) {
      return List.of();
    } else {
      Expr function = netlist.cell(driver).function(netlist.pinIndexOf(netlist.driver(net)));
      cubes =
          cubes(
              function.substitute(pin -> Expr.variable(netlist.net(driver, pin))),
              !Repeaters.isInverted(literal),
              input -> cubes(input, depth + 1));
    }
    known.put(literal, cubes);
    return cubes;
  }

  private List<Cube> cubes(Expr expr, boolean value, IntFunction<List<Cube>> literals) {
    if (expr instanceof Expr.Variable variable) {
      return literals.apply(Repeaters.literal(variable.index(), !value));
    }
    if (expr instanceof Expr.Not not) {
      return cubes(not.operand(), !value, literals);
    }
    if (!(expr instanceof Expr.Binary binary)) {
      return constant(((Expr.Constant) expr).value() == value);
    }
    Expr a = binary.left();
    Expr b = binary.right();
    if (binary.operator() == Expr.Operator.XOR) {
      return cubes(a.and(value ? b.not() : b).or(a.not().and(value ? b : b.not())), true, literals);
    }
    List<Cube> left = cubes(a, value, literals);
    List<Cube> right = cubes(b, value, literals);
    boolean needsBoth = (binary.operator() == Expr.Operator.AND) == value;
    return best(
        needsBoth
            ? left.stream()
                .flatMap(one -> right.stream().flatMap(other -> both(one, other)))
                .toList()
            : Stream.concat(left.stream(), right.stream()).toList(),
        KEPT_CUBES);
  }

  private List<Cube> constant(boolean value) {
    return value ? List.of(new Cube(IntSet.of(), ticks, Bits.count(ticks))) : List.of();
  }

  private static Stream<Cube> both(Cube one, Cube other) {
    IntSet literals = new IntRBTreeSet(one.literals());
    literals.addAll(other.literals());
    long[] wave = Bits.and(one.wave(), other.wave());
    return literals.size() > MOST_LITERALS
        ? Stream.empty()
        : Stream.of(new Cube(literals, wave, Bits.count(wave)));
  }

  /** The likeliest cubes that each add something to those before. */
  private List<Cube> best(List<Cube> cubes, int most) {
    List<Cube> chosen = new ArrayList<>();
    long[] left = ticks;
    for (Cube cube :
        cubes.stream()
            .sorted(
                Comparator.comparing((Cube each) -> -each.count())
                    .thenComparing(each -> each.literals().size()))
            .toList()) {
      if (chosen.size() < most
          && Bits.countBoth(cube.wave(), left) > LEAST_SHARE * Bits.count(ticks)) {
        chosen.add(cube);
        left = Bits.andNot(left, cube.wave());
      }
    }
    return chosen;
  }
}
