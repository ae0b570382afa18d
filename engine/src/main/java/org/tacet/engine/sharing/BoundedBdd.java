package org.tacet.engine.sharing;

import de.tum.in.jbdd.Bdd;
import de.tum.in.jbdd.BddFactory;
import de.tum.in.jbdd.ImmutableBddConfiguration;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/**
 * Decision diagrams whose operations stop when a budget is spent. JBDD holds the nodes, but cannot
 * give up in the middle of an operation, so the recursion is here. Nodes are never collected.
 */
final class BoundedBdd {
  /** The result of an operation that ran out of work, and of any operation on that result. */
  static final int TOO_LARGE = -1;

  /** Keeps the recursion within an ordinary thread's stack. */
  static final int MOST_VARIABLES = 1500;

  static final int WORK_PER_NODE = 100;

  private static final int FIRST_TABLE_SIZE = 1000;

  private final Bdd bdd =
      BddFactory.buildBddRecursive(
          FIRST_TABLE_SIZE,
          ImmutableBddConfiguration.builder()
              .useGarbageCollection(false)
              .logStatisticsOnShutdown(false)
              .build());
  private final Long2IntMap conjunctions = new Long2IntOpenHashMap();
  private final Int2IntMap complements = new Int2IntOpenHashMap();

  BoundedBdd() {
    conjunctions.defaultReturnValue(TOO_LARGE);
    complements.defaultReturnValue(TOO_LARGE);
    complements.put(bdd.trueNode(), bdd.falseNode());
    complements.put(bdd.falseNode(), bdd.trueNode());
  }

  /** For making variables and for reading nodes. */
  Bdd nodes() {
    return bdd;
  }

  int and(int a, int b, Work work) {
    if (a == TOO_LARGE || b == TOO_LARGE) {
      return TOO_LARGE;
    }
    if (a == b || a == bdd.falseNode() || b == bdd.trueNode()) {
      return a;
    }
    if (b == bdd.falseNode() || a == bdd.trueNode()) {
      return b;
    }
    long key = (long) Math.min(a, b) << 32 | Math.max(a, b);
    int result = conjunctions.get(key);
    if (result == TOO_LARGE && work.tryToSpend(WORK_PER_NODE)) {
      int top = Math.min(bdd.variable(a), bdd.variable(b));
      int high = and(cofactor(a, top, true), cofactor(b, top, true), work);
      result = node(top, high, and(cofactor(a, top, false), cofactor(b, top, false), work));
      conjunctions.put(key, result);
    }
    return result;
  }

  int not(int a, Work work) {
    int result = complements.get(a);
    if (result == TOO_LARGE && a != TOO_LARGE && work.tryToSpend(WORK_PER_NODE)) {
      result = node(bdd.variable(a), not(bdd.high(a), work), not(bdd.low(a), work));
      complements.put(a, result);
    }
    return result;
  }

  /** The variable must come before those of both branches. */
  int node(int variable, int high, int low) {
    return high == TOO_LARGE || low == TOO_LARGE
        ? TOO_LARGE
        : bdd.ifThenElse(bdd.variableNode(variable), high, low);
  }

  private int cofactor(int node, int variable, boolean value) {
    if (bdd.variable(node) != variable) {
      return node;
    }
    return value ? bdd.high(node) : bdd.low(node);
  }
}
