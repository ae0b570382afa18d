package org.tacet.engine.layout;

import java.util.Arrays;

/**
 * The wire of one net. Node 0 is the driver, and every other node comes after its parent. Each
 * branch is a resistor with half its capacitance at either end.
 *
 * @param pinNodes the node of each pin that the net drives
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RcTree(int[] parent, double[] kiloOhms, double[] branchFf, int[] pinNodes) {
  /**
   * What a driver sees of the net: two capacitors with a resistor between them.
   *
   * @param elmorePs to each pin
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Reduced(double nearFf, double kiloOhms, double farFf, double[] elmorePs) {
    public double totalFf() {
      return nearFf + farFf;
    }
  }

  public double wireFf() {
    double sum = 0;
    for (double each : branchFf) {
      sum += each;
    }
    return sum;
  }

  /** The wire's capacitance at each node. */
  public double[] nodeFf() {
    double[] ff = new double[parent.length];
    for (int node = 1; node < parent.length; node++) {
      ff[node] += branchFf[node] / 2;
      ff[parent[node]] += branchFf[node] / 2;
    }
    return ff;
  }

  /**
   * Matches three moments of the admittance (O'Brien and Savarino, "Modeling the Driving-Point
   * Characteristic of Resistive Interconnect for Accurate Delay Estimation").
   */
  public Reduced reduce(double[] pinFf) {
    double[] below = nodeFf();
    for (int pin = 0; pin < pinNodes.length; pin++) {
      below[pinNodes[pin]] += pinFf[pin];
    }
    double[] second = new double[parent.length];
    double[] third = new double[parent.length];
    for (int node = parent.length - 1; node > 0; node--) {
      double ps = kiloOhms[node] * below[node];
      below[parent[node]] += below[node];
      second[parent[node]] += second[node] + ps * below[node];
      third[parent[node]] += third[node] + 2 * ps * second[node] + ps * ps * below[node];
    }
    double[] elmore = new double[parent.length];
    for (int node = 1; node < parent.length; node++) {
      elmore[node] = elmore[parent[node]] + kiloOhms[node] * below[node];
    }
    double[] atPins = new double[pinNodes.length];
    Arrays.setAll(atPins, pin -> elmore[pinNodes[pin]]);
    if (second[0] <= 0) {
      return new Reduced(below[0], 0, 0, atPins);
    }
    double farFf = Math.min(below[0], second[0] * second[0] / third[0]);
    return new Reduced(below[0] - farFf, second[0] / (farFf * farFf), farFf, atPins);
  }
}
