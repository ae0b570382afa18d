package org.tacet.engine.format.rtl;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.format.liberty.LibertyReader;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Library;
import org.tacet.engine.plan.Located;
import org.tacet.engine.plan.Rtl;

/** A folder with some RTL, and the settings to map it with. */
final class RtlBench {
  static final Path DEMO45 = Path.of(System.getProperty("tacet.root"), "examples/tech/demo45.lib");
  static final Place SPEC = Place.of(Path.of("spec.tacet"), 7);
  private static final Library DEMO = LibertyReader.read(List.of(at(DEMO45)));

  final Path folder;
  final Map<String, String> environment = new HashMap<>();
  final List<Located<Path>> files = new ArrayList<>();
  final List<Located<Path>> folders = new ArrayList<>();
  final List<Rtl.Setting> defines = new ArrayList<>();
  final List<Rtl.Setting> parameters = new ArrayList<>();
  Library library = DEMO;
  Predicate<Cell> allowed = cell -> cell.figures().usable();
  String top = "top";

  RtlBench(Path folder) {
    this.folder = folder;
    environment.put("PATH", System.getenv("PATH"));
    environment.put("TACET_CACHE", folder.resolve("cache").toString());
  }

  static <T> Located<T> at(T value) {
    return new Located<>(value, SPEC);
  }

  static Rtl.Setting setting(String name, String value) {
    return new Rtl.Setting(at(name), value);
  }

  Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  RtlBench with(String name, String text) throws IOException {
    files.add(at(write(name, text)));
    return this;
  }

  Rtl rtl() {
    return new Rtl(files, folders, defines, parameters);
  }

  Synthesis prepare() {
    return new Synthesis(
        rtl(), top == null ? null : at(top), library, allowed, environment, Progress.NONE);
  }

  Synthesis.Result run() {
    return prepare().run();
  }

  Diagnostic error() {
    return assertThrows(InputException.class, this::run).diagnostic();
  }

  /** As "T502 a.v:3". */
  static String brief(Diagnostic diagnostic) {
    return diagnostic.code().id() + " " + diagnostic.place().brief();
  }
}
