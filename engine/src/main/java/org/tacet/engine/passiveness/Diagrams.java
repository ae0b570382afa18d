package org.tacet.engine.passiveness;

import de.tum.in.jbdd.Bdd;
import de.tum.in.jbdd.BddFactory;
import de.tum.in.jbdd.ImmutableBddConfiguration;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.tacet.engine.logic.Aig;

/**
 * BDDs of a graph's literals, within a budget. Variables are ordered as they are first met. Every
 * result is kept from the garbage collector, so the budget also bounds the memory.
 */
final class Diagrams {
  /** The budget ran out. */
  static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooLarge() {
      super(null, null, false, false);
    }
  }

  final Bdd bdd =
      BddFactory.buildBddRecursive(
          1024, ImmutableBddConfiguration.builder().logStatisticsOnShutdown(false).build());

  private final Aig aig;
  private final int mostNodes;
  private final long mostWork;
  private final Int2IntOpenHashMap byNode = new Int2IntOpenHashMap();
  private final IntList variableNodes = new IntArrayList();
  private final Int2ObjectMap<BitSet> supports = new Int2ObjectOpenHashMap<>();
  private long work;

  Diagrams(Aig aig, int mostNodes, long mostWork) {
    this.aig = aig;
    this.mostNodes = mostNodes;
    this.mostWork = mostWork;
    byNode.put(Aig.node(Aig.FALSE), bdd.falseNode());
  }

  void renewBudget() {
    work = 0;
  }

  /** The graph's node for a BDD variable. */
  int node(int level) {
    return variableNodes.getInt(level);
  }

  int of(int literal) {
    for (int node : aig.cone(literal, Integer.MAX_VALUE)) {
      spend(1);
      if (!aig.isAnd(node) && !byNode.containsKey(node)) {
        byNode.put(node, bdd.createVariable());
        variableNodes.add(node);
      }
    }
    for (int node : aig.cone(literal, Integer.MAX_VALUE).intStream().sorted().toArray()) {
      if (!byNode.containsKey(node)) {
        byNode.put(node, and(known(aig.left(node)), known(aig.right(node))));
      }
    }
    return known(literal);
  }

  int and(int a, int b) {
    return kept(bdd.and(a, b));
  }

  int or(int a, int b) {
    return kept(bdd.or(a, b));
  }

  int same(int a, int b) {
    return a == b ? bdd.trueNode() : kept(bdd.equivalence(a, b));
  }

  /** A function with one of the graph's variables fixed. */
  int cofactor(int function, int variable, boolean value) {
    spend(1);
    int level =
        byNode.containsKey(Aig.node(variable)) ? bdd.variable(byNode.get(Aig.node(variable))) : -1;
    return level < 0 ? function : restricted(function, level, value);
  }

  /** One variable at a time, so that no single operation can outgrow the budget by much. */
  int forAll(int function, BitSet levels) {
    int result = function;
    for (int level : support(function).stream().filter(levels::get).toArray()) {
      result = and(restricted(result, level, false), restricted(result, level, true));
    }
    return result;
  }

  /** A function with another in place of each variable, given by the variable's node. */
  int compose(int function, IntUnaryOperator replacements) {
    return compose(function, replacements, new Int2IntOpenHashMap());
  }

  private int compose(int function, IntUnaryOperator replacements, Int2IntOpenHashMap done) {
    if (bdd.isNodeRoot(function)) {
      return function;
    }
    if (!done.containsKey(function)) {
      int high = compose(bdd.high(function), replacements, done);
      int low = compose(bdd.low(function), replacements, done);
      int test = replacements.applyAsInt(node(bdd.variable(function)));
      done.put(function, or(and(test, high), and(kept(bdd.not(test)), low)));
    }
    return done.get(function);
  }

  private int restricted(int function, int level, boolean value) {
    if (!support(function).get(level)) {
      return function;
    }
    BitSet only = new BitSet();
    only.set(level);
    return kept(bdd.restrict(function, only, value ? only : new BitSet()));
  }

  private BitSet support(int function) {
    return supports.computeIfAbsent(function, (int unused) -> bdd.support(function));
  }

  private int known(int literal) {
    int function = byNode.get(Aig.node(literal));
    return Aig.isComplemented(literal) ? kept(bdd.not(function)) : function;
  }

  private int kept(int function) {
    IntSet seen = new IntOpenHashSet();
    IntArrayList stack = IntArrayList.of(function);
    while (!stack.isEmpty() && seen.size() <= mostNodes) {
      int node = stack.popInt();
      if (!bdd.isNodeRoot(node) && seen.add(node)) {
        stack.push(bdd.low(node));
        stack.push(bdd.high(node));
      }
    }
    if (seen.size() > mostNodes) {
      throw new TooLarge();
    }
    spend(1 + seen.size());
    return bdd.reference(function);
  }

  private void spend(int amount) {
    work += amount;
    if (work > mostWork) {
      throw new TooLarge();
    }
  }
}
