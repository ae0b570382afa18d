package org.tacet.engine.format.ispd;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.plan.Located;

/**
 * Sinks and what may join them, in the file's unit of length (nanometres for ISPD 2009), ohms,
 * femtofarads and picoseconds.
 *
 * @param contest what only an ISPD 2009 list has
 */
public record SinkList(
    Path file, List<Pin> sinks, List<WireType> wires, @Nullable Contest contest) {
  /** A sink, or the source. */
  public record Pin(String name, Point at, double load) {}

  /** A kind of wire, by unit of length. */
  public record WireType(String name, double resistance, double capacitance) {}

  /** A kind of buffer. */
  public record BufferType(
      String name,
      Located<Path> subcircuit,
      boolean inverting,
      double inputCapacitance,
      double outputCapacitance,
      double resistance) {
    /** What one counts towards the limit. */
    public double capacitance() {
      return inputCapacitance + outputCapacitance;
    }
  }

  /**
   * The source, the buffers and the limits.
   *
   * @param sourceBuffer an index into the buffers
   * @param blockages no buffer may lie in one or on its edge; wires may
   */
  public record Contest(
      Rect die,
      Pin source,
      int sourceBuffer,
      List<BufferType> buffers,
      List<Double> supplies,
      Located<Double> slewLimit,
      Located<Double> capacitanceLimit,
      List<Rect> blockages) {}

  public Contest requireContest() {
    return Objects.requireNonNull(contest);
  }
}
