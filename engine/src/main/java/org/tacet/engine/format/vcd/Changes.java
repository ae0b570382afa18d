package org.tacet.engine.format.vcd;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.List;
import org.tacet.engine.format.TextInput;

/** Reads the value changes that follow a VCD's header, and passes the wanted ones to a sampler. */
final class Changes {
  private static final String LEVELS = "01xzXZlhuwLHUW-";

  private final Tokens tokens;
  private final Codes codes;
  private final Sampler sampler;

  /** For each code, pairs of a signal and the position of its bit. */
  private final Long2ObjectMap<IntArrayList> listeners = new Long2ObjectOpenHashMap<>();

  private final StringBuilder value = new StringBuilder();
  private long time = -1;
  private boolean dumping = true;

  /** Takes a tap for each of the sampler's signals. */
  Changes(Tokens tokens, Codes codes, List<Tap> taps, Sampler sampler) {
    this.tokens = tokens;
    this.codes = codes;
    this.sampler = sampler;
    for (int signal = 0; signal < taps.size(); signal++) {
      Tap tap = taps.get(signal);
      IntArrayList pairs =
          listeners.computeIfAbsent(tap.variable().code(), unused -> new IntArrayList());
      pairs.add(signal);
      pairs.add(tap.position());
    }
  }

  void read() {
    while (!sampler.isDone() && tokens.advance()) {
      CharSequence word = tokens.text();
      value.setLength(0);
      switch (word.charAt(0)) {
        case '#' -> timestamp(word);
        case '$' -> command();
        case 'b', 'B' -> {
          value.append(word, 1, word.length());
          if (value.isEmpty() || !isLevels(value)) {
            throw tokens.unexpected("a binary value");
          }
          change(0);
        }
        case 'r', 'R', 's', 'S' -> change(0);
        default -> {
          if (!isLevels(value.append(word.charAt(0)))) {
            throw tokens.unexpected("a time or a value change");
          }
          change(word.length() == 1 ? 0 : 1);
        }
      }
    }
  }

  private void timestamp(CharSequence word) {
    long next;
    try {
      next = Long.parseLong(word, 1, word.length(), 10);
    } catch (NumberFormatException e) {
      throw tokens.unexpected("a time in whole units");
    }
    if (next < Math.max(time, 0)) {
      throw tokens.malformed(
          tokens.touchesEnd() ? "the file ends inside a time" : "time runs backwards, to " + next);
    }
    if (time >= 0 && next > time) {
      sampler.advance(dumping ? next - time : 0);
    }
    time = next;
  }

  private void command() {
    if (tokens.is("$dumpoff") || tokens.is("$dumpon")) {
      dumping = tokens.is("$dumpon");
    } else if (tokens.is("$var") || tokens.is("$scope")) {
      throw tokens.malformed("a declaration comes after $enddefinitions");
    } else if (!tokens.is("$dumpvars") && !tokens.is("$dumpall")) {
      tokens.skipCommand();
    }
  }

  /** Takes the code from that offset in this word, or for 0 from the next word. */
  private void change(int codeOffset) {
    if (codeOffset == 0) {
      tokens.advanceWithin("a value change");
    }
    long code = codes.key(tokens.text(), codeOffset);
    if (tokens.touchesEnd() && (!codes.isDeclared(code) || codes.isPrefix(code))) {
      throw tokens.malformed("the file ends inside a value change");
    }
    IntArrayList pairs = listeners.get(code);
    if (pairs == null && !codes.isDeclared(code)) {
      throw tokens.malformed("no $var declares the code in " + TextInput.quote(tokens.text()));
    }
    if (pairs != null && dumping && !value.isEmpty()) {
      for (int k = 0; k < pairs.size(); k += 2) {
        assign(pairs.getInt(k), pairs.getInt(k + 1));
      }
    }
  }

  private void assign(int signal, int position) {
    // A short value is filled with zeros on the left, or with x or z if it begins so.
    boolean filled = position >= value.length();
    switch (value.charAt(filled ? 0 : value.length() - 1 - position)) {
      case '0', 'l', 'L' -> sampler.set(signal, false);
      case '1', 'h', 'H' -> sampler.set(signal, !filled);
      default -> sampler.setUnknown(signal);
    }
  }

  private static boolean isLevels(CharSequence text) {
    for (int k = 0; k < text.length(); k++) {
      char level = text.charAt(k);
      if (level != '0' && level != '1' && LEVELS.indexOf(level) < 0) {
        return false;
      }
    }
    return true;
  }
}
