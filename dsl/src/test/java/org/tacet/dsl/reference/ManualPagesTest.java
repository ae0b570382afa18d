package org.tacet.dsl.reference;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.tacet.engine.flow.OutputFile;

class ManualPagesTest {
  @Test
  void theGeneratedPagesAreUpToDate() throws IOException {
    for (OutputFile page : ManualPages.files()) {
      StringWriter fresh = new StringWriter();
      page.content().writeTo(fresh);
      Path kept = Path.of(System.getProperty("tacet.root"), "docs", page.name());

      assertTrue(
          Files.readString(kept).replace("\r\n", "\n").equals(fresh.toString()),
          "docs/" + page.name() + " is stale. Regenerate it with: " + ManualPages.COMMAND);
    }
  }
}
