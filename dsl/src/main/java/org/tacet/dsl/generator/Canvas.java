package org.tacet.dsl.generator;

import java.util.List;
import org.tacet.engine.report.Drawing.Box;
import org.tacet.engine.report.Drawing.Link;
import org.tacet.engine.report.Drawing.Shape;
import org.tacet.engine.report.NetworkDrawing;

/**
 * Turns micrometres into SVG path data, on a grid of whole numbers with y downwards. Thousands of
 * cells then make one short path, where an element for each would stall a browser.
 */
final class Canvas {
  private static final int LONGER_SIDE = 30_000;

  private final Box die;
  private final double scale;

  Canvas(Box die) {
    this.die = die;
    double side = Math.max(die.right() - die.left(), die.top() - die.bottom());
    scale = side > 0 ? LONGER_SIDE / side : 1;
  }

  String viewBox() {
    long margin = LONGER_SIDE / 100;
    long width = x(die.right()) + 2 * margin;
    long height = y(die.bottom()) + 2 * margin;
    return -margin + " " + -margin + " " + width + " " + height;
  }

  /** The width of the line between two cells that touch, which must stay thin beside a row. */
  String seam(Shape cell) {
    return Text.fixed(Math.min(100, (cell.box().top() - cell.box().bottom()) * scale / 12), 1);
  }

  String outline(Box box) {
    long width = Math.max(1, x(box.right()) - x(box.left()));
    long height = Math.max(1, y(box.bottom()) - y(box.top()));
    return "M"
        + x(box.left())
        + " "
        + y(box.top())
        + "h"
        + width
        + "v"
        + height
        + "h-"
        + width
        + "z";
  }

  /** The attributes that put an element in the middle of a box. */
  String centre(Box box) {
    long middleX = x((box.left() + box.right()) / 2);
    return "x=\"" + middleX + "\" y=\"" + y((box.bottom() + box.top()) / 2) + "\"";
  }

  String outlines(List<Shape> shapes) {
    StringBuilder path = new StringBuilder();
    shapes.forEach(shape -> path.append(outline(shape.box())));
    return path.toString();
  }

  String lines(List<Link> links) {
    StringBuilder path = new StringBuilder();
    for (Link link : links) {
      path.append('M').append(x(link.fromX())).append(' ').append(y(link.fromY()));
      path.append('L').append(x(link.toX())).append(' ').append(y(link.toY()));
    }
    return path.toString();
  }

  /** A wire that goes on from the last one needs no move, and a straight one only one number. */
  String wires(List<NetworkDrawing.Wire> wires) {
    StringBuilder path = new StringBuilder();
    String end = "";
    for (NetworkDrawing.Wire wire : wires) {
      String start = point(wire.fromX(), wire.fromY());
      path.append(start.equals(end) ? "" : "M" + start);
      end = point(wire.toX(), wire.toY());
      long across = x(wire.toX()) - x(wire.fromX());
      long down = y(wire.toY()) - y(wire.fromY());
      path.append(down == 0 ? "h" + across : across == 0 ? "v" + down : "L" + end);
    }
    return path.toString();
  }

  String point(double xUm, double yUm) {
    return x(xUm) + " " + y(yUm);
  }

  private long x(double micrometres) {
    return Math.round((micrometres - die.left()) * scale);
  }

  private long y(double micrometres) {
    return Math.round((die.top() - micrometres) * scale);
  }
}
