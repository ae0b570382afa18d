package org.tacet.engine.passiveness;

import static org.junit.jupiter.api.Assertions.assertEquals;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tacet.engine.equivalence.Machine;
import org.tacet.engine.flow.Bench;
import org.tacet.engine.logic.Aig;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Topology;

/** The worked examples of Brandt et al., with one bit for each of their numbers. */
class PassivenessTest {
  private static final int NODES = 1_000;

  /**
   * Figure 2, where adding one is inverting. Each register has an enable, which the paper asks
   * about but otherwise takes to be true.
   */
  private static final String FIGURE_2 =
      """
      MUX2_X1 m(.A(q1), .B(x1), .S(q2), .Y(p0));
      INV_X1 i(.A(q0), .Y(p1));
      BUF_X1 b(.A(x2), .Y(p2));
      BUF_X1 o(.A(q0), .Y(y));
      EDFF_X1 r0(.CK(clk), .E(1'b1), .D(p0), .Q(q0));
      EDFF_X1 r1(.CK(clk), .E(1'b1), .D(p1), .Q(q1));
      EDFF_X1 r2(.CK(clk), .E(1'b1), .D(p2), .Q(q2));
      """;

  private static Netlist netlist(String body) {
    return Bench.netlist(
        "module top(input clk, input x0, input x1, input x2, input en, output y);\n"
            + body
            + "\nendmodule");
  }

  private static int net(Netlist netlist, String name) {
    return IntStream.range(0, netlist.netCount())
        .filter(net -> netlist.netNames(net).contains(name))
        .findFirst()
        .orElseThrow();
  }

  /**
   * Checks that a net is passive, in a step with a tick, exactly when a function of others is true.
   */
  private static void check(
      Function<Machine, Passiveness> method,
      String body,
      String name,
      String others,
      Predicate<boolean[]> expected) {
    Netlist netlist = netlist(body);
    Topology topology = new Topology(netlist);
    int net = net(netlist, name);
    Machine machine =
        new Machine(
            topology, topology.logicDriver(net) == Netlist.NONE ? IntList.of() : IntList.of(net));
    Passiveness passiveness = method.apply(machine);
    int[] literals =
        Arrays.stream(others.split(" "))
            .mapToInt(other -> machine.net(net(netlist, other)))
            .toArray();
    for (int row = 0; row < 1 << literals.length; row++) {
      int condition = machine.bits().isEmpty() ? Aig.TRUE : machine.bits().get(0).tick();
      boolean[] values = new boolean[literals.length];
      for (int k = 0; k < values.length; k++) {
        values[k] = (row >> k & 1) != 0;
        condition = machine.aig().and(condition, literals[k] ^ (values[k] ? 0 : 1));
      }
      assertEquals(
          expected.test(values),
          passiveness.isPassive(machine.net(net), condition),
          name + " at " + others + " = " + Arrays.toString(values));
    }
  }

  private static void both(String body, String name, String others, Predicate<boolean[]> expected) {
    check(
        machine -> Objects.requireNonNull(Fixpoint.solve(machine, NODES)),
        body,
        name,
        others,
        expected);
    check(machine -> new Unrolling(machine, 3), body, name, others, expected);
  }

  @Test
  void aMultiplexerGivesEquation2() {
    String mux = "MUX2_X1 m(.A(x0), .B(x1), .S(en), .Y(y));";
    both(mux, "x0", "en x1", v -> v[0]);
    both(mux, "x1", "en x0", v -> !v[0]);
    both(mux, "en", "x0 x1", v -> v[0] == v[1]);
  }

  @Test
  void aRegisterWithAnEnableGivesEquation4() {
    String register = "EDFF_X1 r(.CK(clk), .E(en), .D(x0), .Q(y));";
    both(register, "x0", "en y", v -> !v[0]);
    both(register, "en", "x0 y", v -> v[0] == v[1]);
  }

  @Test
  void aRingIsNeverPassiveIfAnOutputSeesIt() {
    String ring = "DFF_X1 r0(.CK(clk), .D(y), .Q(q0)); DFF_X1 r1(.CK(clk), .D(q0), .Q(y));";
    both(ring, "q0", "y", v -> false);
    both(ring, "y", "q0", v -> false);
  }

  @Test
  void onlyTheFixpointSeesThatAHiddenRingIsAlwaysPassive() {
    String ring =
        "DFF_X1 r0(.CK(clk), .D(q1), .Q(q0)); DFF_X1 r1(.CK(clk), .D(q0), .Q(q1)); assign y = x0;";
    check(machine -> Passiveness.of(machine, NODES, 3), ring, "q0", "q1", v -> true);
    check(machine -> Passiveness.of(machine, 1, 3), ring, "q0", "q1", v -> false);
  }

  @Test
  void figure2() {
    both(FIGURE_2, "p0", "q0 q1 q2", v -> false);
    both(FIGURE_2, "q0", "q1 q2 x2", v -> false);
    both(FIGURE_2, "q1", "q2 x1 x2", v -> v[0]);
    both(FIGURE_2, "p1", "p2 q2", v -> v[0]);
    both(FIGURE_2, "x1", "q2 q1", v -> !v[0]);
    both(FIGURE_2, "q2", "x1 q1", v -> v[0] == v[1]);
    both(FIGURE_2, "p2", "x1 q1 q0", v -> false);
    both(FIGURE_2, "x2", "x1 q1 q0", v -> false);
  }

  @Test
  void theEnablesOfFigure2() {
    both(
        FIGURE_2.replace("r0(.CK(clk), .E(1'b1)", "r0(.CK(clk), .E(en)"),
        "en",
        "p0 q0",
        v -> v[0] == v[1]);
    // x0 stands for the old q1, so that a skipped write does not outlast the next cycle.
    String once =
        FIGURE_2.replace(".D(p1)", ".D(chosen)") + "MUX2_X1 e(.A(x0), .B(p1), .S(en), .Y(chosen));";
    both(once, "en", "p2 p1 x0", v -> v[0] || v[1] == v[2]);
    both(
        FIGURE_2.replace("r2(.CK(clk), .E(1'b1)", "r2(.CK(clk), .E(en)"),
        "en",
        "p2 q2",
        v -> v[0] == v[1]);
  }

  /** The paper prints p2 || p1 == q1, which takes the enable to be true in all later cycles. */
  @Test
  void aSkippedWriteThatMayStayIsNotPassive() {
    String enabled = FIGURE_2.replace("r1(.CK(clk), .E(1'b1)", "r1(.CK(clk), .E(en)");
    both(enabled, "en", "p1 q1 p2", v -> v[0] == v[1]);
  }

  @Test
  void theTautologyIsPassiveThoughNeitherBranchIs() {
    both(
        "XNOR2_X1 a(.A(x1), .B(x2), .Y(y1)); XOR2_X1 b(.A(x1), .B(x2), .Y(y2)); OR2_X1 c(.A(y1), .B(y2), .Y(y));",
        "x1",
        "x2",
        v -> true);
  }

  /** The paper prints the complement of both conditions, which its definitions do not give. */
  @Test
  void precomputation() {
    String circuit =
        """
        DFF_X1 r0(.CK(clk), .D(x0), .Q(p0));
        DFF_X1 r1(.CK(clk), .D(x1), .Q(p1));
        DFF_X1 r(.CK(clk), .D(x2), .Q(q));
        NOR2_X1 a(.A(p1), .B(q), .Y(n));
        NOR2_X1 b(.A(p0), .B(n), .Y(f));
        DFF_X1 z(.CK(clk), .D(f), .Q(y));
        """;
    both(circuit, "q", "p0 p1", v -> v[0] || v[1]);
    both(circuit, "x2", "x0 x1", v -> v[0] || v[1]);
  }

  /** Definition 3 calls x0 passive while it is 0, since each copy then masks the other. */
  @Test
  void copiesThatMaskEachOtherAreNotPassive() {
    both(
        "DFF_X1 a(.CK(clk), .D(x0), .Q(p)); DFF_X1 b(.CK(clk), .D(x0), .Q(q)); AND2_X1 g(.A(p), .B(q), .Y(y));",
        "x0",
        "p q",
        v -> false);
  }

  @Test
  void aMaskThatAResetCanLiftHidesNothing() {
    String masked = "DFF_X1 a(.CK(clk), .D(x0), .Q(p)); AND2_X1 g(.A(p), .B(q), .Y(y));";
    both(
        masked + "DFFR_X1 b(.CK(clk), .RN(en), .D(x1), .Q(q));",
        "x0",
        "x1 en",
        v -> !v[0] || !v[1]);
    both(masked + "DFFS_X1 b(.CK(clk), .SN(en), .D(x1), .Q(q));", "x0", "x1 en", v -> false);
  }

  @Test
  void aLatchIsAnObserver() {
    both(
        "DFF_X1 a(.CK(clk), .D(x0), .Q(p)); LATH_X1 l(.G(en), .D(p), .Q(unread)); assign y = x1;",
        "x0",
        "en",
        v -> false);
  }
}
