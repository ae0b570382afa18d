package org.tacet.engine.circuit;

/** A ramp from 0 to 1 that has passed a filter with real poles and at most one zero. */
final class RampResponse {
  private static final double TOLERANCE = 1e-4;
  private static final int MOST_STEPS = 60;

  /** Equal poles have no partial fractions, so they are set apart by this share. */
  private static final double LEAST_GAP = 1e-3;

  private final double[] taus;
  private final double[] residues;
  private final double lag;
  private final double rampPs;

  /** Takes the time constants of the zero and of the poles. */
  RampResponse(double rampPs, double zeroPs, double... polesPs) {
    this.rampPs = rampPs;
    taus = polesPs;
    for (int i = 1; i < taus.length; i++) {
      for (int j = 0; j < i; j++) {
        taus[i] *= Math.abs(taus[i] - taus[j]) < LEAST_GAP * taus[j] ? 1 + 2 * LEAST_GAP : 1;
      }
    }
    residues = new double[taus.length];
    double sum = 0;
    for (int i = 0; i < taus.length; i++) {
      residues[i] = taus[i] - zeroPs;
      for (int j = 0; j < taus.length; j++) {
        residues[i] /= j == i ? 1 : 1 - taus[j] / taus[i];
      }
      sum += residues[i];
    }
    lag = sum;
  }

  /** When a level is reached, from the start of the ramp. */
  double crossing(double level) {
    double low = 0;
    double high = rampPs + 8 * lag;
    double time = level * rampPs - lag * StrictMath.log(1 - level);
    for (int step = 0; step < MOST_STEPS; step++) {
      boolean ramping = time <= rampPs;
      double value = ramping ? time - lag : rampPs;
      double slope = ramping ? 1 : 0;
      for (int i = 0; i < taus.length; i++) {
        double term = residues[i] * (decay(time, i) - (ramping ? 0 : decay(time - rampPs, i)));
        value += term;
        slope -= term / taus[i];
      }
      double excess = value - level * rampPs;
      low = excess < 0 ? time : low;
      high = excess < 0 ? high : time;
      double next = time - excess / slope;
      if (Math.abs(next - time) < Math.sqrt(TOLERANCE) * time) {
        return next;
      }
      time = next > low && next < high ? next : (low + high) / 2;
    }
    return time;
  }

  /** How far the response falls behind an endless ramp, summed over a span of time. */
  double shortfall(double spanPs) {
    double sum = 0;
    for (int i = 0; i < taus.length; i++) {
      sum += residues[i] * (spanPs - taus[i] * (1 - decay(spanPs, i)));
    }
    return sum;
  }

  private double decay(double time, int pole) {
    double exponent = time / taus[pole];
    return exponent > 25 ? 0 : StrictMath.exp(-exponent);
  }
}
