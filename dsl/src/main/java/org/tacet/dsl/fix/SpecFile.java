package org.tacet.dsl.fix;

import java.nio.file.Path;
import java.util.List;
import org.tacet.dsl.format.StoredSpec;
import org.tacet.dsl.resource.SpecText;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.FileCode;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Place;

/** Makes edits in a spec on disk, in its own encoding and line ends. */
public final class SpecFile {
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private SpecFile() {}

  /**
   * Edits a file.
   *
   * @param before the text as it was read, with its line ends as line feeds
   * @throws InputException if the file no longer holds that text, or cannot be written
   */
  public static void edit(Path file, String before, List<Edit> edits) {
    StoredSpec stored = StoredSpec.read(file);
    String mark = stored.text().startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
    SpecText text = new SpecText(file, stored.text().substring(mark.length()));
    if (!text.content().replaceAll("\r\n?", "\n").equals(before)) {
      throw refusal(file, "it is not the text that was analysed");
    }
    String after =
        Edit.apply(edits.stream().map(edit -> movedTo(text, edit)).toList(), text.content());
    if (!stored.encoding().newEncoder().canEncode(after)) {
      throw refusal(file, "its encoding, " + stored.encoding() + ", lacks a character of the fix");
    }
    stored.replaceWith(mark + after);
  }

  private static Edit movedTo(SpecText text, Edit edit) {
    return new Edit(
        text.span(text.offset(edit.span().start()), text.offset(edit.span().end())),
        edit.text().replace("\n", text.lineEnd()));
  }

  private static InputException refusal(Path file, String reason) {
    return new InputException(
        Diagnostic.of(FileCode.UNWRITABLE, Place.of(file), "cannot rewrite the spec: " + reason)
            .withRemedy("Make the edit by hand; 'tacet suggest' shows it."));
  }
}
