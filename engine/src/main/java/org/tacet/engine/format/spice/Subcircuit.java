package org.tacet.engine.format.spice;

import java.util.List;
import java.util.StringJoiner;
import org.tacet.engine.format.TextInput;

/** A cell's name in SPICE, and what each of its pins is tied to, in the subcircuit's order. */
public record Subcircuit(String name, List<Pin> pins) {
  /** A gate's enable goes to {@code SUPPLY}, and its test pin to {@code GROUND}. */
  public enum Pin {
    INPUT,
    OUTPUT,
    SUPPLY,
    GROUND,
    OPEN
  }

  public Subcircuit {
    pins = List.copyOf(pins);
    if (!isName(name)) {
      throw new IllegalArgumentException(TextInput.quote(name) + " is no SPICE name");
    }
  }

  /** Whether a deck can hold the text as one word. */
  public static boolean isName(String text) {
    return text.matches("[\\w.\\-]+");
  }

  /** The call, without the instance's name, which also names its open pins. */
  public String call(String instance, String input, String output, String supply) {
    StringJoiner words = new StringJoiner(" ").add(instance);
    for (int k = 0; k < pins.size(); k++) {
      words.add(
          switch (pins.get(k)) {
            case INPUT -> input;
            case OUTPUT -> output;
            case SUPPLY -> supply;
            case GROUND -> "0";
            case OPEN -> instance + "_open" + k;
          });
    }
    return words.add(name).toString();
  }
}
