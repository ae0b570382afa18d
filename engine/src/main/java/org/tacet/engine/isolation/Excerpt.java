package org.tacet.engine.isolation;

import java.util.Arrays;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.activity.Waves;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.trial.LiveDesign;

/** Evenly spread words of a design's waves, so that the search costs no more on a long workload. */
final class Excerpt {
  private static final int MOST_WORDS = 128;

  private final Waves waves;
  private final int words;
  private final long[][] nets;

  /** It is out of date after an edit that is kept. */
  Excerpt(LiveDesign design) {
    waves = design.waves();
    words = Math.min(MOST_WORDS, waves.words());
    nets = new long[design.netlist().netCount()][];
    Arrays.setAll(nets, net -> of(waves.net(net)));
  }

  int words() {
    return words;
  }

  int steps() {
    return words * Long.SIZE;
  }

  /** How many steps of the whole each step stands for. */
  double scale() {
    return waves.words() / (double) words;
  }

  long[] net(int net) {
    return nets[net == Netlist.NONE ? Netlist.ZERO : net];
  }

  long[] always() {
    return nets[Netlist.ONE];
  }

  long[] not(long[] wave) {
    return Bits.andNot(always(), wave);
  }

  long[] condition(Expr overNets) {
    return Bits.evaluate(overNets, this::net, words);
  }

  long[] signals(int instance, Expr overSignals) {
    return Bits.evaluate(overSignals, signal -> of(waves.signal(instance, signal)), words);
  }

  /** The steps in which a wave differs from the step before. */
  static long[] changes(long[] wave) {
    long[] changes = new long[wave.length];
    Arrays.setAll(changes, word -> wave[word] ^ Bits.previous(wave, word));
    return changes;
  }

  /** The idle steps that follow an idle step: only in those does a bank keep its logic still. */
  static long[] still(long[] idle) {
    return Bits.andNot(idle, changes(idle));
  }

  private long[] of(long[] wave) {
    if (wave.length == words) {
      return wave;
    }
    long[] some = new long[words];
    Arrays.setAll(some, word -> wave[(int) ((long) word * wave.length / words)]);
    return some;
  }
}
