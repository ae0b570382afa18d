package org.tacet.engine.format.lefdef;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.tacet.engine.diagnostic.FileCode;
import org.tacet.engine.library.Direction;
import org.tacet.engine.netlist.Netlist;

/** Finds which entries of PINS are signal ports, and the entry of NETS that each is on. */
final class SignalPins {
  private static final Pattern FURTHER_SHAPE = Pattern.compile(".*\\.extra\\d+(?:\\W\\d+\\W)?");

  /**
   * A signal port.
   *
   * @param entry the number of its net among the file's, or {@link Netlist#NONE}
   */
  record SignalPin(String name, DefFile.TopPin pin, int entry) {}

  private final DefFile file;
  private final Map<String, Integer> entryByPin = new HashMap<>();
  private final Map<String, Integer> entryByName = new HashMap<>();
  private final Set<String> pinNames = new HashSet<>();

  SignalPins(DefFile file) {
    this.file = file;
    for (DefFile.TopPin pin : file.pins) {
      if (!pinNames.add(pin.written()) && !pin.special() && !pin.supply()) {
        throw file.source.error(
            FileCode.INCONSISTENT, pin.start(), "pin '" + pin.written() + "' is listed twice");
      }
    }
  }

  /** Takes note of the ports that a net lists. */
  void note(int entry, NetText text) {
    DefFile.Net net = file.nets.get(entry);
    if (net.special() && !net.isSupply()) {
      return;
    }
    Integer earlier = entryByName.put(text.written(), entry);
    if (earlier != null && !net.isSupply() && !file.nets.get(earlier).isSupply()) {
      throw file.source.error(
          FileCode.INCONSISTENT, net.start(), "net '" + text.written() + "' is listed twice");
    }
    for (NetText.Connection connection : text.connections()) {
      if (connection.isPort() && !net.isSupply() && !pinNames.contains(connection.pin())) {
        throw file.source.error(
            FileCode.INCONSISTENT, connection.start(), "PINS has no '" + connection.pin() + "'");
      }
      if (connection.isPort()) {
        entryByPin.put(connection.pin(), entry);
      }
    }
  }

  /** To be called once every net is noted. */
  List<SignalPin> list() {
    List<SignalPin> found = new ArrayList<>();
    for (DefFile.TopPin pin : file.pins) {
      int entry =
          entryByPin.getOrDefault(pin.written(), entryByName.getOrDefault(pin.net(), Netlist.NONE));
      boolean onSupply = entry != Netlist.NONE && file.nets.get(entry).isSupply();
      boolean supply =
          pin.supply()
              || (onSupply && pin.direction() != Direction.OUTPUT)
              || (pin.special() && (entry == Netlist.NONE || onSupply));
      if (!supply && !FURTHER_SHAPE.matcher(pin.written()).matches()) {
        found.add(new SignalPin(name(file.style, pin.written(), pinNames), pin, entry));
      }
    }
    return found;
  }

  /** A scalar spelt like a bit of a bus that also exists is told from it by a backslash. */
  static String name(NameStyle style, String written, Set<String> allWritten) {
    String name = style.read(written);
    boolean clashes = written.contains("\\") && allWritten.contains(written.replace("\\", ""));
    return clashes ? "\\" + name : name;
  }
}
