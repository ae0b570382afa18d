package org.tacet.engine.format.rtl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Netlists from earlier runs, by the digest of all that they were made from. */
final class NetlistCache {
  static final String NETLIST = "netlist.v";
  private static final String LOG = "log";
  private static final int MOST_ENTRIES = 64;

  /** A netlist, and the warnings that came with it, as Yosys words them. */
  record Entry(String netlist, String log) {}

  private final Path folder;

  NetlistCache(Map<String, String> environment) {
    String own = environment.getOrDefault("TACET_CACHE", "");
    String shared = environment.getOrDefault("XDG_CACHE_HOME", "");
    String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
    Path root =
        !own.isEmpty()
            ? Path.of(own)
            : !shared.isEmpty() ? Path.of(shared, "tacet") : Path.of(home, ".cache", "tacet");
    folder = root.resolve("rtl");
  }

  static String digest(List<String> texts) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      texts.forEach(text -> digest.update((text.length() + ":" + text).getBytes(UTF_8)));
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  Path netlistFile(String key) {
    return folder.resolve(key).resolve(NETLIST);
  }

  /** Null if there is none, or if it has been edited or damaged. */
  @Nullable Entry get(String key) {
    try {
      String[] sealAndLog = Files.readString(folder.resolve(key).resolve(LOG)).split("\n", 2);
      Entry entry =
          new Entry(Files.readString(netlistFile(key)), sealAndLog[sealAndLog.length - 1]);
      return sealAndLog[0].equals(seal(key, entry)) ? entry : null;
    } catch (IOException absent) {
      return null;
    }
  }

  void put(String key, Entry entry) {
    try {
      Path home = Files.createDirectories(folder.resolve(key));
      replace(home, NETLIST, entry.netlist);
      replace(home, LOG, seal(key, entry) + "\n" + entry.log);
      prune();
    } catch (IOException | UncheckedIOException unwritable) {
      // The next run asks Yosys again.
    }
  }

  private static String seal(String key, Entry entry) {
    return digest(List.of(key, entry.netlist, entry.log));
  }

  private static void replace(Path home, String name, String text) throws IOException {
    Path partial = Files.createTempFile(home, name, ".part");
    try {
      Files.writeString(partial, text);
      Files.move(partial, home.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private void prune() throws IOException {
    Map<Path, Long> written = new HashMap<>();
    try (Stream<Path> entries = Files.list(folder)) {
      entries
          .filter(entry -> String.valueOf(entry.getFileName()).matches("[0-9a-f]{64}"))
          .forEach(entry -> written.put(entry, entry.toFile().lastModified()));
    }
    written.entrySet().stream()
        .sorted(Map.Entry.<Path, Long>comparingByValue().reversed())
        .skip(MOST_ENTRIES)
        .forEach(oldest -> Scratch.delete(oldest.getKey()));
  }
}
