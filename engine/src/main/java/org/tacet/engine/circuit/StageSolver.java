package org.tacet.engine.circuit;

import java.util.Arrays;
import org.tacet.engine.layout.RcTree;
import org.tacet.engine.library.Thresholds;

/**
 * Times a cell and the wire that it drives. The cell is a ramp behind a resistor, fitted to its
 * tables at the capacitance that draws the same charge as the net (Dartu, Menezes and Pileggi,
 * "Performance Computation for Precharacterized CMOS Gates with RC Loads").
 */
public final class StageSolver {
  /** A resistance or a capacitance this much smaller than another is left out. */
  private static final double NEGLIGIBLE = 1e-3;

  private static final double LONGEST_SPAN_IN_RAMPS = 1.4;
  private static final int FITTING_ROUNDS = 3;
  private static final int RAMP_SAMPLES = 240;

  private final Thresholds levels;

  /** Ramps, and the time that each takes from the low level to the middle, behind a unit pole. */
  private final double[] ramps = new double[RAMP_SAMPLES];

  private final double[] climbs = new double[RAMP_SAMPLES];

  /**
   * One edge on one net.
   *
   * @param effectiveFf the load at which the cell's tables were read
   * @param wirePs from the cell's output to each pin
   * @param slewPs at each pin
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Edge(double effectiveFf, double driverSlewPs, double[] wirePs, double[] slewPs) {}

  public StageSolver(Thresholds levels) {
    this.levels = levels;
    for (int k = 0; k < RAMP_SAMPLES; k++) {
      ramps[k] = 0.01 * StrictMath.pow(1.05, k);
      RampResponse response = new RampResponse(ramps[k], 0, 1);
      climbs[k] = response.crossing(levels.middle()) - response.crossing(levels.low());
    }
  }

  /** A source with no resistance, such as a port. */
  public Edge ideal(double slewPs, RcTree.Reduced net) {
    double delay = -StrictMath.log(1 - levels.middle());
    double spread = StrictMath.log((1 - levels.low()) / (1 - levels.high())) / levels.derate();
    return new Edge(
        net.totalFf(),
        slewPs,
        Arrays.stream(net.elmorePs()).map(elmore -> delay * elmore).toArray(),
        Arrays.stream(net.elmorePs()).map(elmore -> slewPs + spread * elmore).toArray());
  }

  public Edge driven(Drive drive, double inputSlewPs, RcTree.Reduced net) {
    double totalFf = net.totalFf();
    double slope =
        drive.delay().at(inputSlewPs, totalFf + 1) - drive.delay().at(inputSlewPs, totalFf);
    double kiloOhms = Math.abs(slope);
    if (kiloOhms == 0
        || net.kiloOhms() < NEGLIGIBLE * kiloOhms
        || net.farFf() < NEGLIGIBLE * net.nearFf()) {
      return lumped(drive, inputSlewPs, net);
    }
    double zero = net.kiloOhms() * net.farFf();
    double product = zero * kiloOhms * Math.max(net.nearFf(), NEGLIGIBLE * net.farFf());
    double sum = kiloOhms * totalFf + zero;
    double slow = (sum + Math.sqrt(Math.max(0, sum * sum - 4 * product))) / 2;
    double fast = product / slow;
    RampResponse charging = new RampResponse(1, zero, slow, fast);

    double effectiveFf = totalFf;
    double rampPs = 0;
    for (int round = 0; round <= FITTING_ROUNDS; round++) {
      double swingPs = swing(drive.slew().at(inputSlewPs, effectiveFf));
      rampPs = ramp(swingPs, kiloOhms * effectiveFf);
      if (Double.isNaN(rampPs)) {
        return lumped(drive, inputSlewPs, net);
      }
      if (round < FITTING_ROUNDS) {
        double spanPs = Math.min(swingPs, LONGEST_SPAN_IN_RAMPS * rampPs);
        double tau = equalCharge(charging.shortfall(spanPs), spanPs, kiloOhms * effectiveFf);
        effectiveFf = Math.min(totalFf, tau / kiloOhms);
      }
    }
    return atPins(effectiveFf, rampPs, zero, slow, fast, net.elmorePs());
  }

  private static Edge lumped(Drive drive, double inputSlewPs, RcTree.Reduced net) {
    double slewPs = Math.max(0, drive.slew().at(inputSlewPs, net.totalFf()));
    double[] slews = new double[net.elmorePs().length];
    Arrays.fill(slews, slewPs);
    return new Edge(net.totalFf(), slewPs, net.elmorePs(), slews);
  }

  /** The time that an edge would take from rail to rail at a table's slew. */
  private double swing(double slewPs) {
    return slewPs * levels.derate() / (levels.high() - levels.low());
  }

  /**
   * The ramp that climbs as the table says behind a pole; not a number if even a step is slower.
   */
  private double ramp(double swingPs, double tau) {
    double climb = swingPs * (levels.middle() - levels.low()) / tau;
    if (!(climb > climbs[0])) {
      return Double.NaN;
    }
    int found = Arrays.binarySearch(climbs, climb);
    int above = Math.min(RAMP_SAMPLES - 1, found < 0 ? -found - 1 : found);
    double share = (climb - climbs[above - 1]) / (climbs[above] - climbs[above - 1]);
    return tau * (ramps[above - 1] + share * (ramps[above] - ramps[above - 1]));
  }

  /** The one pole with a given shortfall over a span, by two steps of Newton's method. */
  private static double equalCharge(double shortfall, double spanPs, double guess) {
    double tau = guess;
    for (int step = 0; step < 2; step++) {
      double decay = StrictMath.exp(-spanPs / tau);
      double excess = tau * (spanPs - tau * (1 - decay)) - shortfall;
      tau = Math.max(tau / 2, tau - excess / (spanPs * (1 + decay) - 2 * tau * (1 - decay)));
    }
    return tau;
  }

  /**
   * Each pin is one more pole, its Elmore delay. That is worked out for the farthest pin and for
   * half as far, and interpolated for the others.
   */
  private Edge atPins(
      double effectiveFf, double rampPs, double zero, double slow, double fast, double[] elmore) {
    RampResponse driver = new RampResponse(rampPs, zero, slow, fast);
    double middlePs = driver.crossing(levels.middle());
    double driverSlewPs = slew(driver);
    double farthest = NEGLIGIBLE;
    for (double each : elmore) {
      farthest = Math.max(farthest, each);
    }
    double[] ratios = new double[2];
    double[] spreads = new double[2];
    for (int k = 0; k < 2; k++) {
      double pole = farthest * (k + 1) / 2;
      RampResponse pin = new RampResponse(rampPs, zero, slow, fast, pole);
      ratios[k] = Math.min(0, (pin.crossing(levels.middle()) - middlePs) / pole - 1);
      spreads[k] = Math.max(0, slew(pin) - driverSlewPs);
    }
    double[] wirePs = new double[elmore.length];
    double[] slewPs = new double[elmore.length];
    for (int pin = 0; pin < elmore.length; pin++) {
      double share = elmore[pin] / farthest;
      wirePs[pin] = elmore[pin] * (1 + parabola(ratios, share));
      slewPs[pin] = driverSlewPs + Math.max(0, parabola(spreads, share));
    }
    return new Edge(effectiveFf, driverSlewPs, wirePs, slewPs);
  }

  private double slew(RampResponse response) {
    return (response.crossing(levels.high()) - response.crossing(levels.low())) / levels.derate();
  }

  /** Through 0 at 0, and through two values at one half and at 1. */
  private static double parabola(double[] values, double at) {
    return at * (4 * values[0] * (1 - at) + values[1] * (2 * at - 1));
  }
}
