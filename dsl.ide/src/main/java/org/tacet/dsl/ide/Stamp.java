package org.tacet.dsl.ide;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import org.jspecify.annotations.Nullable;

/** Changes when a file does, and when it appears or goes. */
record Stamp(Path file, long size, @Nullable FileTime modified, @Nullable Object identity) {
  static Stamp of(Path file) {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      return new Stamp(file, now.size(), now.lastModifiedTime(), now.fileKey());
    } catch (IOException unreadable) {
      return new Stamp(file, -1, null, null);
    }
  }

  boolean isCurrent() {
    return equals(of(file));
  }
}
