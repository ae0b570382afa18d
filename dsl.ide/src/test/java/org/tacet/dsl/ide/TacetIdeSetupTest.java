package org.tacet.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.inject.Injector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.util.LazyStringInputStream;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.IResourceValidator;
import org.eclipse.xtext.validation.Issue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An editor's unsaved text gets the same diagnostics as a file on the command line. */
class TacetIdeSetupTest {
  private static final Injector LANGUAGE = new TacetIdeSetup().createInjectorAndDoEMFRegistration();

  @TempDir Path folder;

  @Test
  void anIssueCarriesItsRangeAndItsReplacements() throws IOException {
    Files.writeString(folder.resolve("tech.tacet"), "technology t { liberty \"a.lib\" }");
    String text =
        "import \"tech.tacet\"\r\ndesign a uses t { netlist \"a.v\" }\r\n"
            + "domain d { clock c period 10 }";

    Issue issue = onlyIssue(text);

    assertEquals("T010", issue.getCode());
    assertEquals(List.of(text.indexOf("10"), 2), List.of(issue.getOffset(), issue.getLength()));
    assertEquals(List.of("Write 10 ns or 10 ps.", "10 ns", "10 ps"), List.of(issue.getData()));
  }

  @Test
  void aSyntaxErrorIsInPlainWords() throws IOException {
    String text = "domain d {\r\n  perod 1 ns\r\n}";

    Issue issue = onlyIssue(text);

    assertEquals("'perod' does not start a statement; did you mean 'period'?", issue.getMessage());
    assertEquals(text.indexOf("perod"), issue.getOffset());
    assertEquals(List.of(2, 8), List.of(issue.getLineNumberEnd(), issue.getColumnEnd()));
  }

  private Issue onlyIssue(String text) throws IOException {
    URI uri = URI.createFileURI(folder.resolve("unsaved.tacet").toString());
    Resource spec = LANGUAGE.getInstance(XtextResourceSet.class).createResource(uri);
    spec.load(new LazyStringInputStream(text), null);
    List<Issue> issues =
        LANGUAGE
            .getInstance(IResourceValidator.class)
            .validate(spec, CheckMode.ALL, CancelIndicator.NullImpl);
    assertEquals(1, issues.size(), issues.toString());
    return issues.get(0);
  }
}
