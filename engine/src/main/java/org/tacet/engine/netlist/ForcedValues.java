package org.tacet.engine.netlist;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import org.tacet.engine.logic.Expr;

/** The values that some nets force on the logic behind them, with everything else unknown. */
public final class ForcedValues {
  private final Netlist netlist;
  private final BitSet ones = new BitSet();
  private final BitSet zeros = new BitSet();

  /**
   * Propagates some values.
   *
   * @param order from {@link Topology#order}
   * @param trueLiterals net literals
   */
  public ForcedValues(Netlist netlist, int[] order, IntList trueLiterals) {
    this.netlist = netlist;
    ones.set(Netlist.ONE);
    zeros.set(Netlist.ZERO);
    trueLiterals.forEach(
        literal -> (Repeaters.isInverted(literal) ? zeros : ones).set(Repeaters.net(literal)));
    for (int instance : order) {
      int[] inputs = netlist.inputNets(instance);
      for (int pin :
          inputs.length == 0 || anyKnown(inputs) ? netlist.cell(instance).outputs() : new int[0]) {
        if (netlist.net(instance, pin) != Netlist.NONE
            && simplified(instance, netlist.cell(instance).function(pin))
                instanceof Expr.Constant constant) {
          (constant.value() ? ones : zeros).set(netlist.net(instance, pin));
        }
      }
    }
  }

  /** Whether a register's asynchronous set or reset is active. */
  public boolean overrides(int register) {
    return netlist.cell(register).storage().stream()
        .anyMatch(
            bit -> simplified(register, bit.clear().or(bit.preset())).equals(Expr.Constant.TRUE));
  }

  /** Whether a register needs a clock edge, and nothing more, to take a known value. */
  public boolean initialises(int register) {
    return netlist.cell(register).storage().stream()
            .anyMatch(bit -> simplified(register, bit.data()) instanceof Expr.Constant)
        && !overrides(register);
  }

  /** A constant where the net is forced, and otherwise the net as a variable. */
  public Expr valueOf(int net) {
    return anyKnown(net) ? new Expr.Constant(ones.get(net)) : Expr.variable(net);
  }

  public boolean isFalse(int netLiteral) {
    return (Repeaters.isInverted(netLiteral) ? ones : zeros).get(Repeaters.net(netLiteral));
  }

  private boolean anyKnown(int... nets) {
    for (int net : nets) {
      if (net != Netlist.NONE && (ones.get(net) || zeros.get(net))) {
        return true;
      }
    }
    return false;
  }

  private Expr simplified(int instance, Expr expr) {
    return expr.substitute(
        signal -> {
          int net =
              signal < netlist.cell(instance).pins().size()
                  ? netlist.net(instance, signal)
                  : Netlist.NONE;
          return anyKnown(net) ? new Expr.Constant(ones.get(net)) : Expr.variable(signal);
        });
  }
}
