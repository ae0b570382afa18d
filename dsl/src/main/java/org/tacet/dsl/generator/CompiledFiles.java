package org.tacet.dsl.generator;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tacet.dsl.LoadedSpec;
import org.tacet.engine.flow.Compilation;
import org.tacet.engine.flow.OutputFile;
import org.tacet.engine.flow.OutputFolder;

/** Writes a compilation's files and its report page. */
public final class CompiledFiles {
  private CompiledFiles() {}

  /** Gives the names of the files. */
  public static List<String> write(LoadedSpec spec, Compilation result, Path folder) {
    ReportPage page =
        new ReportPage(
            result.report(),
            Optional.ofNullable(result.drawing()),
            spec.documentation(),
            spec.plan().design().rtl() != null);
    List<OutputFile> outputs = new ArrayList<>(result.files());
    outputs.add(new OutputFile("report.html", out -> out.write(page.html())));
    List<Path> inputs = new ArrayList<>(result.inputs());
    inputs.addAll(spec.files());
    OutputFolder.write(folder, outputs, inputs);
    return outputs.stream().map(OutputFile::name).toList();
  }
}
