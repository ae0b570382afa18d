package org.tacet.engine.format.pulser;

import static org.tacet.engine.format.pulser.PulserSheet.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.layout.Macro;
import org.tacet.engine.library.Direction;

/** Writes pulsers as LEF: an outline, signal pins across its middle, and rails along its edges. */
public final class PulserLef {
  private static final double HALF_PIN_IN_HEIGHTS = 0.04;
  private static final double HALF_RAIL_IN_HEIGHTS = 0.06;
  private static final double GRID_UM = 0.005;

  private PulserLef() {}

  public static String text(List<PulserSheet> pulsers) {
    return pulsers.stream()
        .map(PulserLef::macro)
        .collect(
            Collectors.joining(
                "",
                "# Written by Tacet from the figures in a spec. The pins' shapes are made up.\nVERSION 5.8 ;\n",
                "END LIBRARY\n"));
  }

  private static String macro(PulserSheet pulser) {
    Macro like = pulser.outline();
    double height = like.height();
    StringBuilder text =
        new StringBuilder("MACRO " + pulser.name() + "\n  CLASS CORE ;\n  ORIGIN 0 0 ;\n");
    text.append(
        "  SIZE " + number(pulser.widthUm()) + " BY " + number(height) + " ;\n  SYMMETRY X Y ;\n");
    text.append(like.site() == null ? "" : "  SITE " + like.site() + " ;\n");
    String layer =
        like.pins().values().stream()
            .filter(pin -> pin.direction() != Direction.POWER)
            .map(Macro.MacroPin::layer)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    List<String> signals = new ArrayList<>(pulser.inputs());
    signals.add(PulserSheet.OUTPUT);
    for (int k = 0; k < signals.size(); k++) {
      double x = pulser.widthUm() * (k + 1) / (signals.size() + 1);
      double half = HALF_PIN_IN_HEIGHTS * height;
      text.append(
          pin(
              signals.get(k),
              k == signals.size() - 1 ? "OUTPUT" : "INPUT",
              "SIGNAL",
              layer,
              new Rect(x - half, 0.35 * height, x + half, 0.65 * height)));
    }
    like.pins()
        .forEach(
            (name, pin) -> {
              if (pin.direction() == Direction.POWER) {
                double y = pin.centre().y() > height / 2 ? height : 0;
                double half = HALF_RAIL_IN_HEIGHTS * height;
                text.append(
                    pin(
                        name,
                        "INOUT",
                        pin.use(),
                        pin.layer(),
                        new Rect(0, y - half, pulser.widthUm(), y + half)));
              }
            });
    return text.append("END " + pulser.name() + "\n").toString();
  }

  private static String pin(
      String name, String direction, String use, @Nullable String layer, Rect shape) {
    String corners =
        Stream.of(shape.left(), shape.bottom(), shape.right(), shape.top())
            .map(um -> number(GRID_UM * Math.rint(um / GRID_UM)))
            .collect(Collectors.joining(" "));
    String port =
        layer == null
            ? ""
            : "    PORT\n      LAYER " + layer + " ;\n      RECT " + corners + " ;\n    END\n";
    return "  PIN "
        + name
        + "\n    DIRECTION "
        + direction
        + " ;\n    USE "
        + use
        + " ;\n"
        + port
        + "  END "
        + name
        + "\n";
  }
}
