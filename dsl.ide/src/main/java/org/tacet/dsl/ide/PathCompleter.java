package org.tacet.dsl.ide;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.tacet.dsl.fix.Edit;
import org.tacet.dsl.resource.SpecResource;
import org.tacet.dsl.resource.SpecText;
import org.tacet.dsl.syntax.Names;

/** Completes a path from the folder that has been typed so far. */
final class PathCompleter {
  private static final int MOST = 200;

  private PathCompleter() {}

  static List<Completion> at(SpecResource spec, Typed typed) {
    String folder = typed.start().substring(0, typed.start().lastIndexOf('/') + 1);
    String start = typed.start().substring(folder.length());
    try (Stream<Path> files = Files.list(spec.file().resolveSibling(folder + "."))) {
      return files
          .filter(file -> isWanted(String.valueOf(file.getFileName()), start))
          .sorted()
          .limit(MOST)
          .map(file -> completion(spec.text(), typed, folder, file))
          .toList();
    } catch (IOException | UncheckedIOException | InvalidPathException noSuchFolder) {
      return List.of();
    }
  }

  private static boolean isWanted(String name, String start) {
    return name.startsWith(start) && (!name.startsWith(".") || !start.isEmpty());
  }

  private static Completion completion(SpecText text, Typed typed, String folder, Path file) {
    boolean isFolder = Files.isDirectory(file);
    String path = folder + file.getFileName() + (isFolder ? "/" : "");
    Edit edit = new Edit(typed.span(), Names.quoted(path));
    if (isFolder && typed.isString()) {
      // The cursor stays in the string, for the rest of the path.
      int start = typed.span().offset();
      edit =
          new Edit(
              text.span(start, start + 1 + typed.start().length()),
              edit.text().substring(0, edit.text().length() - 1));
    }
    return new Completion(
        path, isFolder ? Completion.Kind.FOLDER : Completion.Kind.FILE, "", "", edit);
  }
}
