package org.tacet.dsl;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.tacet.engine.plan.Plan;

/**
 * A spec that is valid as far as can be told without the design's files.
 *
 * @param files the spec and everything that it imports
 */
public record LoadedSpec(Plan plan, List<Path> files, Documentation documentation) {
  public LoadedSpec {
    files = List.copyOf(files);
  }

  /**
   * The documentation comments, each empty where there is none.
   *
   * @param domains by name
   */
  public record Documentation(String design, Map<String, String> domains) {
    public Documentation {
      domains = Map.copyOf(domains);
    }
  }
}
