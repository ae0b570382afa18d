package org.tacet.engine.analog;

import static org.tacet.engine.analog.InverterModel.CURRENT;
import static org.tacet.engine.analog.InverterModel.FIELDS;
import static org.tacet.engine.analog.InverterModel.INPUT_BY_INPUT;
import static org.tacet.engine.analog.InverterModel.INPUT_BY_OUTPUT;
import static org.tacet.engine.analog.InverterModel.OUTPUT_BY_INPUT;
import static org.tacet.engine.analog.InverterModel.OUTPUT_BY_OUTPUT;
import static org.tacet.engine.analog.InverterModel.POINTS;
import static org.tacet.engine.analog.InverterModel.STEPS;
import static org.tacet.engine.analog.InverterModel.index;
import static org.tacet.engine.analog.InverterModel.level;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.tacet.engine.format.spice.Waveforms;

/** Makes the models of inverters, from their transistors or from three figures. */
public final class Characteriser {
  /** The time that a sweep takes from one point of a table to the next. */
  private static final double PACE = 8;

  /** Points that a sweep runs beyond the table, so that its turns do not show. */
  private static final int RUN_UP = 2;

  private static final double SWEEP = PACE * (POINTS - 1 + 2 * RUN_UP);

  private Characteriser() {}

  /**
   * Measures a cell, with one short run for each supply. One pin is held at each level while the
   * other sweeps up and down: the mean of the two currents is static, and the rest is charge.
   */
  public static InverterModel measure(
      Ngspice ngspice, Devices devices, int cell, List<Double> supplies) throws IOException {
    double[] sorted = sorted(supplies);
    float[][] tables = new float[sorted.length][];
    for (int k = 0; k < sorted.length; k++) {
      tables[k] = table(ngspice.run(deck(devices, cell, sorted[k])), sorted[k]);
    }
    InverterModel model = new InverterModel(sorted, tables, true);
    if (!(model.drive(sorted[0]) > 0 && model.inputCapacitance(sorted[0]) > 0)) {
      throw new IOException(
          "'" + devices.cells().get(cell).name() + "' does not invert at " + sorted[0] + " V");
    }
    return model;
  }

  private static double[] sorted(List<Double> supplies) {
    return supplies.stream().mapToDouble(Double::doubleValue).sorted().distinct().toArray();
  }

  private static String deck(Devices devices, int cell, double supply) {
    StringBuilder deck = new StringBuilder(devices.preamble("Sweeps of one cell"));
    double low = supply * level(-RUN_UP);
    String sweep =
        "pwl(0 " + low + " " + SWEEP + "p " + (supply - low) + " " + 2 * SWEEP + "p " + low + ")";
    deck.append("vdd vdd 0 ").append(supply).append('\n');
    for (int point = 0; point < POINTS; point++) {
      String held = String.valueOf(supply * level(point));
      for (String swept : List.of("i", "o")) {
        String name = swept + point;
        for (String pin : List.of("i", "o")) {
          String node = pin + name;
          deck.append("v" + node + " " + node + " 0 " + (pin.equals(swept) ? sweep : held) + "\n");
          deck.append(".save i(v" + node + ")\n");
        }
        deck.append(
            devices.cells().get(cell).call("x" + name, "i" + name, "o" + name, "vdd") + "\n");
      }
    }
    return deck
        + ".options method=gear reltol=1e-4\n.tran "
        + PACE / 2
        + "p "
        + 2 * SWEEP
        + "p\n.end\n";
  }

  private static float[] table(Waveforms waves, double supply) throws IOException {
    float[] table = new float[FIELDS * POINTS * POINTS];
    double[] times = waves.get("time");
    if (times.length == 0 || times[times.length - 1] * 1e12 < 2 * SWEEP - PACE) {
      throw new IOException("the sweep stopped early");
    }
    double slope = supply / STEPS / PACE;
    for (int held = 0; held < POINTS; held++) {
      double[] inByIn = waves.get("i(vii" + held + ")");
      double[] outByIn = waves.get("i(voi" + held + ")");
      double[] inByOut = waves.get("i(vio" + held + ")");
      double[] outByOut = waves.get("i(voo" + held + ")");
      for (int swept = 0; swept < POINTS; swept++) {
        double up = PACE * (swept + RUN_UP);
        int at = index(swept, held);
        table[at + INPUT_BY_INPUT] = (float) (charging(times, inByIn, up) / slope);
        table[at + OUTPUT_BY_INPUT] = (float) (charging(times, outByIn, up) / slope);
        at = index(held, swept);
        table[at + INPUT_BY_OUTPUT] = (float) (charging(times, inByOut, up) / slope);
        double charging = charging(times, outByOut, up);
        table[at + OUTPUT_BY_OUTPUT] = (float) (charging / slope);
        table[at + CURRENT] = (float) (current(times, outByOut, up) + charging);
      }
    }
    return table;
  }

  /** The part of the current into a pin that changes sign with the sweep. */
  private static double charging(double[] times, double[] amperes, double up) {
    return (current(times, amperes, 2 * SWEEP - up) - current(times, amperes, up)) / 2;
  }

  /** What flows out of a pin, by a parabola through the nearest three time points. */
  private static double current(double[] times, double[] amperes, double picoseconds) {
    double time = picoseconds * 1e-12;
    int found = Arrays.binarySearch(times, time);
    int first = Math.max(0, Math.min(times.length - 3, (found < 0 ? -found - 1 : found) - 1));
    double sum = 0;
    for (int k = 0; k < 3; k++) {
      double own = times[first + k];
      double one = times[first + (k + 1) % 3];
      double other = times[first + (k + 2) % 3];
      sum += amperes[first + k] * (time - one) * (time - other) / ((own - one) * (own - other));
    }
    return 1000 * sum;
  }

  /**
   * A symmetric inverter by the alpha-power law (Sakurai and Newton), for when its transistors
   * cannot be simulated. Its threshold is 0.3 of the lowest supply.
   *
   * @param ohms the resistance that would discharge a load as fast at the lowest supply
   */
  public static InverterModel estimate(
      double inputCapacitance, double outputCapacitance, double ohms, List<Double> supplies) {
    double[] sorted = sorted(supplies);
    double lowest = sorted[0];
    double saturated = 1000 * 0.5 / Math.log(2) * lowest / ohms;
    // A data sheet leaves out the Miller effect of the coupling, which adds about a third.
    double coupling = Math.min(0.35 * inputCapacitance, outputCapacitance);
    float[][] tables = new float[sorted.length][FIELDS * POINTS * POINTS];
    for (int k = 0; k < sorted.length; k++) {
      double high = sorted[k] / lowest;
      for (int i = 0; i < POINTS; i++) {
        for (int j = 0; j < POINTS; j++) {
          double in = high * level(i);
          double out = high * level(j);
          int at = index(i, j);
          tables[k][at + CURRENT] =
              (float) (saturated * (channel(high - in, high - out) - channel(in, out)));
          tables[k][at + INPUT_BY_INPUT] = (float) inputCapacitance;
          tables[k][at + OUTPUT_BY_OUTPUT] =
              (float) Math.max(coupling, outputCapacitance - coupling);
          tables[k][at + INPUT_BY_OUTPUT] = (float) -coupling;
          tables[k][at + OUTPUT_BY_INPUT] = (float) -coupling;
        }
      }
    }
    return new InverterModel(sorted, tables, false);
  }

  /** A transistor's current, with everything as a share of its value at the lowest supply. */
  private static double channel(double gate, double drain) {
    double overdrive = Math.max(0, gate - 0.3) / 0.7;
    if (overdrive == 0) {
      return 0;
    }
    return StrictMath.pow(overdrive, 1.1)
        * StrictMath.tanh(drain / (0.3 * Math.sqrt(overdrive)))
        * (0.88 + 0.16 * drain);
  }
}
