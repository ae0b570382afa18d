package org.tacet.dsl;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.tacet.dsl.resource.Imports;
import org.tacet.dsl.resource.Span;
import org.tacet.dsl.resource.SpecResource;
import org.tacet.engine.Internal;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.Place;

/**
 * A spec as it is written, which may be wrong or unfinished. It is for one thread at a time.
 *
 * @param files the root and all that it imports; each comes after its imports
 * @param errors those that can be found without the design's files
 */
@Internal
public record ParsedSpec(SpecResource root, List<SpecResource> files, List<Diagnostic> errors) {
  /** The file at a path, if it is one of the spec's. */
  public Optional<SpecResource> file(Path path) {
    return files.stream()
        .filter(file -> file.file().equals(path))
        .findFirst()
        .or(
            () ->
                files.stream()
                    .filter(file -> Imports.identity(file.file()).equals(Imports.identity(path)))
                    .findFirst());
  }

  /** The imports or blocks of one kind in all the files, even in those with syntax errors. */
  public <T> List<T> all(Class<T> kind) {
    return files.stream().flatMap(file -> file.statements(kind).stream()).toList();
  }

  /** The innermost element of a kind around the start of a place. */
  public <T extends EObject> Optional<T> at(Place place, Class<T> kind) {
    return file(place.file())
        .map(
            file ->
                NodeModelUtils.findLeafNodeAtOffset(
                    file.getParseResult().getRootNode(), file.offsetOf(place)))
        .map(NodeModelUtils::findActualSemanticObjectFor)
        .map(element -> EcoreUtil2.getContainerOfType(element, kind));
  }

  /** A place as a span, with offsets if it is in one of the spec's files. */
  public Span span(Place place) {
    return file(place.file()).map(file -> file.text().span(place)).orElseGet(() -> Span.of(place));
  }
}
