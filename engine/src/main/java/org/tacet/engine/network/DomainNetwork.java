package org.tacet.engine.network;

import java.util.List;
import java.util.stream.Stream;
import org.tacet.engine.tree.Driver;

/**
 * The network of one domain.
 *
 * @param trees that of the domain's source, then one for each clock that comes out of data logic
 * @param sourcePs when the clock leaves the source, from the time at which sinks are clocked
 * @param reroutedSkewPs with every net wired as its spanning tree
 */
public record DomainNetwork(
    NetworkGoals goals,
    List<InstalledTree> trees,
    double sourcePs,
    double reroutedSkewPs,
    SpiceClosing spice) {
  public InstalledTree main() {
    return trees.get(0);
  }

  public Stream<Driver> drivers() {
    return trees.stream().flatMap(each -> each.tree().root().subtree().stream());
  }
}
