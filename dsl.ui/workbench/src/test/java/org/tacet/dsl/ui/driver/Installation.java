package org.tacet.dsl.ui.driver;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** An Eclipse installation, made of jars from Maven. */
final class Installation {
  private static final String FRAMEWORK = "org.eclipse.osgi";
  private static final String CONFIGURATOR = "org.eclipse.equinox.simpleconfigurator";

  /** The bundles that nothing starts on demand, with their start levels. */
  private static final Map<String, Integer> STARTED =
      Map.ofEntries(
          Map.entry(CONFIGURATOR, 1),
          Map.entry("org.apache.felix.scr", 2),
          Map.entry("org.eclipse.equinox.common", 2),
          Map.entry("org.eclipse.equinox.event", 2),
          Map.entry("org.eclipse.core.runtime", 4));

  private record Bundle(String version, Path jar) {}

  private final Path folder;
  private final Map<String, Bundle> bundles = new TreeMap<>();

  Installation(Path folder, List<Path> jars) throws IOException {
    this.folder = Files.createDirectories(folder);
    List<Path> rest = new ArrayList<>(jars);
    // Eclipse has its own builds of these libraries. Maven's are not bundles.
    wrap("org.apache.batik.css", "1.17.0", take(rest, "(batik|xml-apis-ext|xmlgraphics)-.*"));
    wrap("org.apache.commons.jxpath", "1.3.0", take(rest, "commons-jxpath-.*"));
    for (Path jar : rest) {
      add(jar);
    }
    configure();
  }

  /** The command that starts the workbench, with its workspace and home in the installation. */
  List<String> command(List<String> jvmOptions) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-Duser.home=" + folder.resolve("home"));
    command.addAll(jvmOptions);
    command.addAll(List.of("-jar", bundles.get("org.eclipse.equinox.launcher").jar().toString()));
    command.addAll(List.of("-install", folder.toString()));
    command.addAll(List.of("-configuration", folder.resolve("configuration").toString()));
    command.addAll(List.of("-data", folder.resolve("workspace").toString()));
    command.addAll(List.of("-pluginCustomization", folder.resolve("preferences.ini").toString()));
    command.addAll(List.of("-consoleLog", "-nosplash"));
    return command;
  }

  private static List<Path> take(List<Path> jars, String pattern) {
    List<Path> taken =
        jars.stream().filter(jar -> jar.getFileName().toString().matches(pattern)).toList();
    jars.removeAll(taken);
    return taken;
  }

  private void add(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile(), false)) {
      Attributes headers = file.getManifest().getMainAttributes();
      String name = headers.getValue("Bundle-SymbolicName");
      if (name != null) {
        bundles.put(
            name.replaceAll(";.*", ""), new Bundle(headers.getValue("Bundle-Version"), jar));
      }
    }
  }

  private void wrap(String name, String version, List<Path> jars) throws IOException {
    Set<String> exports = new TreeSet<>();
    for (Path jar : jars) {
      try (JarFile file = new JarFile(jar.toFile())) {
        file.stream()
            .map(JarEntry::getName)
            .filter(entry -> entry.matches("org/(apache|w3c/css)/.*\\.class"))
            .map(entry -> entry.substring(0, entry.lastIndexOf('/')).replace('/', '.'))
            .map(p -> p + ";version=" + (p.startsWith("org.w3c") ? "1.3.0" : version))
            .forEach(exports::add);
      }
    }
    List<String> names = jars.stream().map(jar -> jar.getFileName().toString()).toList();
    Manifest manifest = new Manifest();
    Attributes headers = manifest.getMainAttributes();
    headers.putValue("Manifest-Version", "1.0");
    headers.putValue("Bundle-ManifestVersion", "2");
    headers.putValue("Bundle-SymbolicName", name);
    headers.putValue("Bundle-Version", version);
    headers.putValue("Bundle-ClassPath", String.join(",", names));
    headers.putValue("Export-Package", String.join(",", exports));
    headers.putValue("DynamicImport-Package", "*");
    Path bundle = folder.resolve(name + ".jar");
    try (OutputStream file = Files.newOutputStream(bundle);
        JarOutputStream out = new JarOutputStream(file, manifest)) {
      for (Path jar : jars) {
        out.putNextEntry(new JarEntry(jar.getFileName().toString()));
        Files.copy(jar, out);
      }
    }
    add(bundle);
  }

  private void configure() throws IOException {
    List<String> rows = new ArrayList<>(List.of("#encoding=UTF-8", "#version=1"));
    bundles.forEach(
        (name, bundle) -> {
          if (!name.equals(FRAMEWORK)) {
            String start = STARTED.getOrDefault(name, 4) + "," + STARTED.containsKey(name);
            rows.add(String.join(",", name, bundle.version(), location(name), start));
          }
        });
    Path configuration = Files.createDirectories(folder.resolve("configuration"));
    Files.write(configuration.resolve("bundles.info"), rows);
    Files.write(
        configuration.resolve("config.ini"),
        List.of(
            "osgi.framework=file:" + bundles.get(FRAMEWORK).jar(),
            "osgi.bundles=reference:file:" + bundles.get(CONFIGURATOR).jar() + "@1:start",
            "osgi.bundles.defaultStartLevel=4",
            CONFIGURATOR + ".configUrl=file:bundles.info",
            "eclipse.application=org.eclipse.ui.ide.workbench"));
    Files.write(
        folder.resolve("preferences.ini"),
        List.of(
            "org.eclipse.urischeme/skipAutoRegistration=true",
            "org.eclipse.ui.ide/EXIT_PROMPT_ON_CLOSE_LAST_WINDOW=false",
            "org.eclipse.ui.editors/lineNumberRuler=true"));
  }

  private String location(String name) {
    return bundles.get(name).jar().toUri().toString();
  }
}
