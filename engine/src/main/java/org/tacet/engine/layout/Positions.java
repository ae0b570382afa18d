package org.tacet.engine.layout;

import java.util.List;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.library.Cell;

/** Where a netlist's cells and pins are, as the analyses and optimisers need to know it. */
public interface Positions {
  /** The centre of an instance. */
  Point centre(int instance);

  /** The position of one of an instance's pins. */
  Point pin(int instance, int pin);

  /** The positions of the top module's ports on a net. */
  List<Point> ports(int net);

  /** Whether an instance may be neither moved nor removed. */
  boolean isFixed(int instance);

  /** Whether the layout has an outline for a cell, so that it can be added. */
  boolean canPlace(Cell cell);

  /** Gives an added instance the place that it would like; legalisation finds it a site later. */
  void suggest(int instance, Point centre);
}
