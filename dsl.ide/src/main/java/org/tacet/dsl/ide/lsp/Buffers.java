package org.tacet.dsl.ide.lsp;

import com.google.common.escape.Escaper;
import com.google.common.net.PercentEscaper;
import java.net.URI;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.tacet.dsl.fix.Edit;
import org.tacet.dsl.resource.Imports;
import org.tacet.dsl.resource.Span;
import org.tacet.dsl.resource.SpecText;

/** The client's open documents, and the ways between its URIs and paths. */
final class Buffers {
  /** An open document. Its URI is kept as the client spelt it. */
  record Buffer(String uri, Path file, int version, SpecText text) {
    int offset(Position position) {
      return text.offset(new Span.Point(position.getLine(), position.getCharacter()));
    }

    Buffer with(TextDocumentContentChangeEvent change, int newVersion) {
      String content = change.getText();
      if (change.getRange() != null) {
        Span replaced =
            text.span(offset(change.getRange().getStart()), offset(change.getRange().getEnd()));
        content = Edit.apply(List.of(new Edit(replaced, content)), text.content());
      }
      return new Buffer(uri, file, newVersion, new SpecText(file, content));
    }
  }

  private static final Escaper ILLEGAL = new PercentEscaper("-._~!$&()*+,;=:@/%", false);

  private final Map<Path, Buffer> open = new LinkedHashMap<>();

  /** A document that is no file, such as an unsaved one, counts as one in the working folder. */
  static Path path(String uri) {
    try {
      if (uri.startsWith("file:")) {
        // Not every client escapes all that it should.
        return Path.of(URI.create(ILLEGAL.escape(uri))).normalize();
      }
    } catch (IllegalArgumentException notAPath) {
      // It is treated like any other scheme.
    }
    return Path.of(uri.replaceAll("\\W", "_")).toAbsolutePath();
  }

  void put(Buffer buffer) {
    open.put(buffer.file, buffer);
  }

  void remove(Path file) {
    open.remove(file);
  }

  Optional<Buffer> at(Path file) {
    return Optional.ofNullable(open.get(file));
  }

  String uri(Path file) {
    Path identity = Imports.identity(file);
    return at(file)
        .or(
            () ->
                open.values().stream()
                    .filter(buffer -> Imports.identity(buffer.file).equals(identity))
                    .findFirst())
        .map(Buffer::uri)
        .orElseGet(() -> file.toUri().toString());
  }

  Location location(Span span) {
    return new Location(uri(span.file()), Shapes.range(span));
  }

  WorkspaceEdit edit(List<Edit> edits) {
    Map<String, List<TextEdit>> byUri =
        edits.stream()
            .collect(
                Collectors.groupingBy(
                    edit -> uri(edit.span().file()),
                    LinkedHashMap::new,
                    Collectors.mapping(Shapes::edit, Collectors.toList())));
    return new WorkspaceEdit(byUri);
  }
}
