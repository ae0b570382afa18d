package org.tacet.dsl.resource;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.tacet.dsl.diagnostic.SpecCode;
import org.tacet.dsl.model.FilePath;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.plan.Located;

/** Finds the files that a spec names. */
public final class SpecPaths {
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{(?:(\\w+)})?");

  private record Environment(Map<String, String> variables) {}

  private SpecPaths() {}

  /** Makes a set of specs see these variables instead of the process's. */
  public static void setEnvironment(ResourceSet specs, Map<String, String> variables) {
    specs.getLoadOptions().put(Environment.class, new Environment(variables));
  }

  /**
   * The file that a path stands for, whether or not it exists.
   *
   * @throws InputException if the path is malformed or has a variable that is not set
   */
  public static Located<Path> resolve(FilePath path) {
    Place place = Places.of(path);
    if (path.getText() == null || path.getText().isBlank()) {
      throw new InputException(SpecCode.MALFORMED_PATH, place, "the path is empty");
    }
    String text =
        VARIABLE
            .matcher(path.getText())
            .replaceAll(variable -> Matcher.quoteReplacement(value(variable, path)));
    try {
      Path file = place.file().resolveSibling(text);
      if (!Files.exists(file)) {
        // A spec that was written on Windows works elsewhere too.
        file = place.file().resolveSibling(text.replace('\\', '/'));
      }
      return new Located<>(shortened(file), place);
    } catch (InvalidPathException e) {
      throw new InputException(
          SpecCode.MALFORMED_PATH, place, "no file can have this path: " + e.getReason());
    }
  }

  private static String value(MatchResult variable, FilePath path) {
    String name = variable.group(1);
    if (name == null) {
      throw new InputException(
          SpecCode.MALFORMED_PATH, Places.of(path), "'${' needs a variable's name and a '}'");
    }
    Object given = path.eResource().getResourceSet().getLoadOptions().get(Environment.class);
    String value = given instanceof Environment own ? own.variables.get(name) : System.getenv(name);
    if (value == null || value.isEmpty()) {
      String state = value == null ? "not set" : "empty";
      throw new InputException(
          SpecCode.UNSET_VARIABLE, Places.of(path), "the variable " + name + " is " + state);
    }
    return value;
  }

  /** Drops each "folder/..", unless a link makes that lead somewhere else. */
  private static Path shortened(Path file) {
    Path normal = file.normalize();
    try {
      return Files.exists(file) && Files.isSameFile(file, normal) ? normal : file;
    } catch (IOException e) {
      return file;
    }
  }
}
