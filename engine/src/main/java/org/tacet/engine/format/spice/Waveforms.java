package org.tacet.engine.format.spice;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The vectors of a binary raw file with one transient analysis, in volts, amperes and seconds. */
public final class Waveforms {
  private static final String DATA = "Binary:\n";

  private final Map<String, Integer> columns = new HashMap<>();
  private final DoubleBuffer values;
  private final int width;

  /** Takes a file that this machine's simulator wrote. */
  public Waveforms(byte[] file) throws IOException {
    String text = new String(file, StandardCharsets.ISO_8859_1);
    int end = text.indexOf(DATA);
    Matcher variable =
        Pattern.compile("(?m)^\\t(\\d+)\\t(\\S+)").matcher(text.substring(0, Math.max(end, 0)));
    int count = 0;
    while (variable.find()) {
      columns.put(variable.group(2).toLowerCase(Locale.ROOT), count++);
    }
    if (count == 0) {
      throw new IOException("the simulator wrote no waveforms");
    }
    width = count;
    int start = end + DATA.length();
    values =
        ByteBuffer.wrap(file, start, file.length - start)
            .slice()
            .order(ByteOrder.nativeOrder())
            .asDoubleBuffer();
  }

  /** A vector such as {@code time}, {@code v(n3)} or {@code i(vdd)}. */
  public double[] get(String name) throws IOException {
    Integer column = columns.get(name);
    if (column == null) {
      throw new IOException("the simulator wrote no " + name);
    }
    double[] vector = new double[values.limit() / width];
    Arrays.setAll(vector, row -> values.get(row * width + column));
    return vector;
  }
}
