package org.tacet.engine.logic;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.function.IntFunction;

/** A Boolean expression over numbered variables: a cell's pins, or a netlist's nets. */
public sealed interface Expr {
  /** Zero or one. */
  record Constant(boolean value) implements Expr {
    public static final Expr FALSE = new Constant(false);
    public static final Expr TRUE = new Constant(true);
  }

  /** A variable, by its number. */
  record Variable(int index) implements Expr {}

  /** A complement. */
  record Not(Expr operand) implements Expr {}

  /** Two operands, joined. */
  record Binary(Operator operator, Expr left, Expr right) implements Expr {}

  /** What joins two operands. */
  enum Operator {
    AND,
    OR,
    XOR
  }

  static Expr variable(int index) {
    return new Variable(index);
  }

  default Expr not() {
    if (this instanceof Constant constant) {
      return constant.value() ? Constant.FALSE : Constant.TRUE;
    }
    return this instanceof Not not ? not.operand() : new Not(this);
  }

  default Expr and(Expr other) {
    if (equals(Constant.FALSE) || other.equals(Constant.TRUE)) {
      return this;
    }
    return equals(Constant.TRUE) || other.equals(Constant.FALSE)
        ? other
        : new Binary(Operator.AND, this, other);
  }

  default Expr or(Expr other) {
    if (equals(Constant.TRUE) || other.equals(Constant.FALSE)) {
      return this;
    }
    return equals(Constant.FALSE) || other.equals(Constant.TRUE)
        ? other
        : new Binary(Operator.OR, this, other);
  }

  default Expr xor(Expr other) {
    if (other instanceof Constant constant) {
      return constant.value() ? not() : this;
    }
    return this instanceof Constant ? other.xor(this) : new Binary(Operator.XOR, this, other);
  }

  /** The value under 64 assignments at once, given each variable's 64 values. */
  default long evaluate(long[] variables) {
    if (this instanceof Variable variable) {
      return variables[variable.index()];
    }
    if (this instanceof Not not) {
      return ~not.operand().evaluate(variables);
    }
    if (this instanceof Binary binary) {
      long left = binary.left().evaluate(variables);
      long right = binary.right().evaluate(variables);
      return switch (binary.operator()) {
        case AND -> left & right;
        case OR -> left | right;
        case XOR -> left ^ right;
      };
    }
    return ((Constant) this).value() ? -1L : 0L;
  }

  /** This expression with another in place of each variable, and constants folded away. */
  default Expr substitute(IntFunction<Expr> replacement) {
    if (this instanceof Variable variable) {
      return replacement.apply(variable.index());
    }
    if (this instanceof Not not) {
      return not.operand().substitute(replacement).not();
    }
    if (this instanceof Binary binary) {
      Expr left = binary.left().substitute(replacement);
      Expr right = binary.right().substitute(replacement);
      return switch (binary.operator()) {
        case AND -> left.and(right);
        case OR -> left.or(right);
        case XOR -> left.xor(right);
      };
    }
    return this;
  }

  /** This expression with one variable fixed. */
  default Expr assuming(int variable, boolean value) {
    return substitute(index -> index == variable ? new Constant(value) : variable(index));
  }

  /** The variables that occur, each once, in rising order. */
  default int[] variables() {
    IntSet found = new IntOpenHashSet();
    collect(this, found);
    int[] sorted = found.toIntArray();
    Arrays.sort(sorted);
    return sorted;
  }

  private static void collect(Expr expr, IntSet found) {
    if (expr instanceof Variable variable) {
      found.add(variable.index());
    } else if (expr instanceof Not not) {
      collect(not.operand(), found);
    } else if (expr instanceof Binary binary) {
      collect(binary.left(), found);
      collect(binary.right(), found);
    }
  }

  /** The expression as a spec writes it, with {@code !}, {@code &&}, {@code ^} and {@code ||}. */
  default String text(IntFunction<String> names) {
    if (this instanceof Variable variable) {
      return names.apply(variable.index());
    }
    if (this instanceof Not not) {
      String operand = not.operand().text(names);
      return not.operand() instanceof Binary ? "!(" + operand + ")" : "!" + operand;
    }
    if (this instanceof Binary binary) {
      String symbol =
          switch (binary.operator()) {
            case AND -> " && ";
            case OR -> " || ";
            case XOR -> " ^ ";
          };
      return operandText(binary, binary.left(), names)
          + symbol
          + operandText(binary, binary.right(), names);
    }
    return ((Constant) this).value() ? "1" : "0";
  }

  private static String operandText(Binary parent, Expr operand, IntFunction<String> names) {
    boolean mixed = operand instanceof Binary binary && binary.operator() != parent.operator();
    return mixed ? "(" + operand.text(names) + ")" : operand.text(names);
  }
}
