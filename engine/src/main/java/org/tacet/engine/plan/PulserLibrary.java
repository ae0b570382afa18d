package org.tacet.engine.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Place;

/** A latch, and the pulse generators that may drive it. */
public record PulserLibrary(
    Located<String> name, Located<String> latch, List<Pulser> pulsers, boolean repairsHold) {
  public PulserLibrary {
    pulsers = List.copyOf(pulsers);
  }

  /** The most that any of the pulsers may drive. */
  public double maxLoadFf() {
    return pulsers.stream().mapToDouble(Pulser::maxLoadFf).max().orElse(0);
  }

  /**
   * One size of pulser.
   *
   * @param cell the library's cell; null for one that the spec describes
   * @param description null for a cell of the library
   * @param enable null if it pulses on every rising edge
   */
  public record Pulser(
      Located<String> name,
      double maxLoadFf,
      Curve widthPs,
      @Nullable Located<String> cell,
      @Nullable Description description,
      @Nullable Enable enable) {}

  /**
   * What a library would say of a pulser. Whatever is null is taken from the latch and the
   * technology.
   *
   * @param delayPs from the clock's rise to the pulse's
   * @param energyFj of one pulse, with its load
   * @param inputFf of the clock pin, and of the enable
   * @param slewPs of both edges of the pulse
   */
  public record Description(
      Curve delayPs,
      Curve energyFj,
      Located<Size> size,
      @Nullable Double inputFf,
      @Nullable Double slewPs) {}

  /** An outline. */
  public record Size(double widthUm, double heightUm) {}

  /**
   * An input that must be 1 at the clock's rise for there to be a pulse. Its figures are null where
   * they are not stated.
   *
   * @param idleFj the energy of a cycle without a pulse
   */
  public record Enable(@Nullable Double setupPs, @Nullable Double idleFj) {}

  /** A figure at one load. */
  public record Sample(double loadFf, double value) {}

  /**
   * A figure as a function of the load: straight between its samples, and straight on past the
   * ends.
   *
   * @param samples one or more, by rising load
   */
  public record Curve(List<Sample> samples, Place place) {
    public Curve {
      samples = List.copyOf(samples);
    }

    public double at(double loadFf) {
      if (samples.size() == 1) {
        return samples.get(0).value();
      }
      int upper = 1;
      while (upper + 1 < samples.size() && loadFf > samples.get(upper).loadFf()) {
        upper++;
      }
      Sample low = samples.get(upper - 1);
      Sample high = samples.get(upper);
      return low.value()
          + (high.value() - low.value()) * (loadFf - low.loadFf()) / (high.loadFf() - low.loadFf());
    }

    /** The least value from no load up to a limit. */
    public double least(double limitFf) {
      return samples.stream()
          .mapToDouble(sample -> at(Math.min(sample.loadFf(), limitFf)))
          .reduce(Math.min(at(0), at(limitFf)), Math::min);
    }
  }
}
