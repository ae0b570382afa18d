package org.tacet.engine.logic;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** Copies cones of one graph into another on demand, with other literals for their leaves. */
public final class Substitution {
  private final Aig from;
  private final Aig to;
  private final IntPredicate expands;
  private final IntUnaryOperator leaves;
  private final Int2IntOpenHashMap copies = new Int2IntOpenHashMap();

  /** Copies down to the variables, whose nodes {@code leaves} turns into literals, each once. */
  public Substitution(Aig from, Aig to, IntUnaryOperator leaves) {
    this(from, to, node -> true, leaves);
  }

  /** Nodes for which {@code expands} fails are leaves too. */
  public Substitution(Aig from, Aig to, IntPredicate expands, IntUnaryOperator leaves) {
    this.from = from;
    this.to = to;
    this.expands = expands;
    this.leaves = leaves;
    copies.put(Aig.node(Aig.FALSE), Aig.FALSE);
  }

  public int of(int literal) {
    IntArrayList stack = IntArrayList.of(Aig.node(literal));
    while (!stack.isEmpty()) {
      int node = stack.topInt();
      if (copies.containsKey(node)) {
        stack.popInt();
      } else if (!from.isAnd(node) || !expands.test(node)) {
        copies.put(node, leaves.applyAsInt(node));
      } else if (!copies.containsKey(Aig.node(from.left(node)))) {
        stack.push(Aig.node(from.left(node)));
      } else if (!copies.containsKey(Aig.node(from.right(node)))) {
        stack.push(Aig.node(from.right(node)));
      } else {
        copies.put(node, to.and(copy(from.left(node)), copy(from.right(node))));
      }
    }
    return copy(literal);
  }

  private int copy(int literal) {
    return copies.get(Aig.node(literal)) ^ (literal & 1);
  }
}
