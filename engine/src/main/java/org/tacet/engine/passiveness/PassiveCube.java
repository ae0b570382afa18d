package org.tacet.engine.passiveness;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * States in which a bit is passive whatever the inputs. A difference in it is not observed there,
 * and after a step it is gone, or in a bit for which this cube or one of {@code needs} holds.
 *
 * <p>Any number of such differences are passive together, if no cube reads a bit that may differ.
 *
 * @param literals state literals, as in {@link Separator}
 */
public record PassiveCube(int bit, IntList literals, List<PassiveCube> needs) {
  /** This cube and all that it rests on, each once. */
  public List<PassiveCube> closure() {
    List<PassiveCube> all = new ArrayList<>(List.of(this));
    Set<PassiveCube> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (int k = 0; k < all.size(); k++) {
      all.get(k).needs().stream().filter(seen::add).forEach(all::add);
    }
    return all;
  }
}
