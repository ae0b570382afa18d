package org.tacet.engine.layout;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.library.Direction;

/**
 * A cell's outline. Lengths are in micrometres.
 *
 * @param kind its LEF class in capitals, such as {@code CORE} or {@code CORE SPACER}
 * @param origin what has been added to the pins' coordinates to count them from the corner
 * @param symmetry any of {@code X}, {@code Y} and {@code R90}
 * @param pins by name, in the order of the file
 */
public record Macro(
    String name,
    String kind,
    double width,
    double height,
    Point origin,
    List<String> symmetry,
    @Nullable String site,
    Map<String, MacroPin> pins,
    Place place) {
  private static final Pattern FILLER_NAME = Pattern.compile("(?i)fill|de?cap");
  private static final Pattern TAP_NAME = Pattern.compile("(?i)tap|endcap");

  /**
   * A pin of an outline.
   *
   * @param use as LEF says it, such as {@code SIGNAL}, {@code CLOCK} or {@code GROUND}
   * @param centre of the box around its shapes, from the cell's lower left corner
   * @param layer of its first shape
   */
  public record MacroPin(Direction direction, String use, Point centre, @Nullable String layer) {}

  /** Whether it belongs in rows, as a macro block or a pad does not. */
  public boolean isStandardCell() {
    return kind.startsWith("CORE") || kind.startsWith("ENDCAP");
  }

  /** Whether it lies above the cells and takes no room among them, as a bump does. */
  public boolean isCover() {
    return kind.startsWith("COVER");
  }

  public boolean hasSignalPins() {
    return pins.values().stream().anyMatch(pin -> pin.direction() != Direction.POWER);
  }

  /** Whether it is a well tap or an end cap, which must stay where it is needed. */
  public boolean isTap() {
    return kind.equals("CORE WELLTAP")
        || kind.startsWith("ENDCAP")
        || (!hasSignalPins() && TAP_NAME.matcher(name).find());
  }

  /** Whether it only uses up spare sites, as a filler or a decoupling capacitor does. */
  public boolean isFiller() {
    return isStandardCell()
        && !hasSignalPins()
        && !isTap()
        && (kind.equals("CORE SPACER") || FILLER_NAME.matcher(name).find());
  }
}
