package org.tacet.engine.format.vcd;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.LongStream;

/** The identifier codes that a VCD declares, each packed into a number. */
final class Codes {
  private static final int MOST_PACKED = 9;

  private final LongSet declared = new LongOpenHashSet();
  private final Map<String, Long> unpackable = new HashMap<>();

  long declare(String code) {
    if (pack(code, 0) < 0) {
      unpackable.putIfAbsent(code, -1L - unpackable.size());
    }
    long key = key(code, 0);
    declared.add(key);
    return key;
  }

  /** The number of the code that starts at an offset. */
  long key(CharSequence text, int start) {
    long packed = pack(text, start);
    return packed >= 0
        ? packed
        : unpackable.getOrDefault(text.subSequence(start, text.length()).toString(), 0L);
  }

  boolean isDeclared(long key) {
    return declared.contains(key);
  }

  /** Whether a longer code begins with this one. */
  boolean isPrefix(long key) {
    return key > 0
        && declared
            .longStream()
            .anyMatch(
                other ->
                    LongStream.iterate(other >> 7, head -> head > 0, head -> head >> 7)
                        .anyMatch(head -> head == key));
  }

  private static long pack(CharSequence text, int start) {
    long packed = 0;
    for (int k = start; k < text.length(); k++) {
      if (text.charAt(k) > 0x7f || k - start >= MOST_PACKED) {
        return -1;
      }
      packed = (packed << 7) | text.charAt(k);
    }
    return packed;
  }
}
