package org.tacet.engine.flow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.plan.Located;

/** Keeps the last thing read from some files, until one of them or the key changes. */
final class FileCache<T> {
  private List<Object> stamp = List.of();
  private @Nullable T value;

  synchronized T get(List<Located<Path>> files, List<Object> key, Supplier<T> reader) {
    List<Object> now = new ArrayList<>(key);
    for (Located<Path> file : files) {
      now.add(file.value());
      try {
        BasicFileAttributes attributes =
            Files.readAttributes(file.value(), BasicFileAttributes.class);
        now.add(
            List.of(
                attributes.size(),
                attributes.lastModifiedTime(),
                Optional.ofNullable(attributes.fileKey())));
      } catch (IOException unreadable) {
        // The reader says what is wrong with it.
        now.add(new Object());
      }
    }
    T known = value;
    if (known == null || !now.equals(stamp)) {
      value = null;
      known = reader.get();
      value = known;
      stamp = now;
    }
    return known;
  }
}
