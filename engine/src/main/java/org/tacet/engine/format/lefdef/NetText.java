package org.tacet.engine.format.lefdef;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.tacet.engine.format.Splice;

/**
 * The parts of an entry of NETS or SPECIALNETS.
 *
 * @param connectionsEnd where a further connection would go
 * @param wiring removals of all that describes its wires
 * @param use as DEF says it, or empty
 */
record NetText(
    String written,
    List<Connection> connections,
    int connectionsEnd,
    List<Splice> wiring,
    String use) {
  private static final Set<String> WIRING =
      Set.of("ROUTED", "FIXED", "COVER", "NOSHIELD", "SUBNET", "VPIN");

  /**
   * A pin on a net, spelt as in the file.
   *
   * @param before the end of the word before it
   */
  record Connection(String owner, String pin, int before, int start, int end) {
    boolean isPort() {
      return owner.equals("PIN");
    }

    boolean isWildcard() {
      return owner.equals("*");
    }

    Splice removal() {
      return new Splice(before, end, "");
    }
  }

  static NetText of(DefFile file, DefFile.Net net) {
    Words words = new Words(file.source, net.start());
    words.expect("-");
    return parse(words);
  }

  /** Takes an entry from its name up to its semicolon. */
  static NetText parse(Words words) {
    String written = words.name();
    List<Connection> connections = new ArrayList<>();
    while (words.is("(")) {
      int before = words.previousEnd();
      int start = words.start();
      words.skip();
      String owner = words.name();
      String pin = words.name();
      if (words.accept("+")) {
        words.expect("SYNTHESIZED");
      }
      words.expect(")");
      connections.add(new Connection(owner, pin, before, start, words.previousEnd()));
    }
    int connectionsEnd = words.previousEnd();
    List<Splice> wiring = new ArrayList<>();
    String use = "";
    while (!words.is(";")) {
      int before = words.previousEnd();
      words.expect("+");
      String keyword = words.keyword();
      if (keyword.equals("USE")) {
        use = words.keyword();
      }
      words.skipOption();
      if (WIRING.contains(keyword)) {
        wiring.add(new Splice(before, words.previousEnd(), ""));
      }
    }
    return new NetText(written, connections, connectionsEnd, wiring, use);
  }
}
