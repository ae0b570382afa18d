package org.tacet.dsl.ui.session;

import java.util.HashMap;
import java.util.Map;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.WorkspaceJob;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.IAnnotationModelExtension;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.ide.Problem;
import org.tacet.dsl.resource.Span;

/** Shows problems as markers, or as annotations for a file outside the workspace. */
final class ProblemMarkers {
  private static final String TYPE = "org.tacet.dsl.ui.problem";

  private final @Nullable Writer writer;
  private final IAnnotationModel model;
  private Annotation[] annotations = {};
  private volatile Findings shown = Findings.NONE;

  ProblemMarkers(@Nullable IFile resource, IAnnotationModel model) {
    writer = resource == null ? null : new Writer(resource);
    this.model = model;
  }

  void show(Findings findings) {
    if (findings.problems().equals(shown.problems()) && findings.text().equals(shown.text())) {
      return;
    }
    shown = findings;
    if (writer != null) {
      writer.schedule();
    } else if (model instanceof IAnnotationModelExtension replaceable) {
      Map<Annotation, Position> fresh = new HashMap<>();
      for (Problem problem : findings.problems()) {
        fresh.put(annotation(problem), position(problem.span(), findings.text()));
      }
      replaceable.replaceAnnotations(annotations, fresh);
      annotations = fresh.keySet().toArray(Annotation[]::new);
    }
  }

  void clear() {
    show(Findings.NONE);
  }

  /** An empty span would get no squiggle, so it takes in a character. */
  private static Position position(Span span, String text) {
    if (span.length() > 0 || text.isEmpty()) {
      return new Position(span.offset(), span.length());
    }
    return new Position(Math.min(span.offset(), text.length() - 1), 1);
  }

  private static Annotation annotation(Problem problem) {
    String kind =
        switch (problem.diagnostic().severity()) {
          case ERROR -> "error";
          case WARNING -> "warning";
          case NOTE -> "info";
        };
    return new Annotation("org.eclipse.ui.workbench.texteditor." + kind, false, headline(problem));
  }

  /** The Problems view has one line for each. The editor's hover has the rest. */
  private static String headline(Problem problem) {
    return problem.text().lines().findFirst().orElse("");
  }

  /** Markers need the workspace's lock, which a build may hold for long. */
  private final class Writer extends WorkspaceJob {
    private final IFile resource;

    Writer(IFile resource) {
      super("Marking problems in " + resource.getName());
      this.resource = resource;
      setSystem(true);
      setPriority(SHORT);
    }

    @Override
    public IStatus runInWorkspace(IProgressMonitor monitor) throws CoreException {
      Findings findings = shown;
      if (resource.exists()) {
        resource.deleteMarkers(TYPE, false, IResource.DEPTH_ZERO);
        for (Problem problem : findings.problems()) {
          resource.createMarker(TYPE, attributes(problem, findings.text()));
        }
      }
      return Status.OK_STATUS;
    }

    private static Map<String, Object> attributes(Problem problem, String text) {
      Position position = position(problem.span(), text);
      int severity =
          switch (problem.diagnostic().severity()) {
            case ERROR -> IMarker.SEVERITY_ERROR;
            case WARNING -> IMarker.SEVERITY_WARNING;
            case NOTE -> IMarker.SEVERITY_INFO;
          };
      return Map.ofEntries(
          Map.entry(IMarker.MESSAGE, headline(problem)),
          Map.entry(IMarker.SEVERITY, severity),
          Map.entry(IMarker.LINE_NUMBER, problem.span().start().line() + 1),
          Map.entry(IMarker.CHAR_START, position.offset),
          Map.entry(IMarker.CHAR_END, position.offset + position.length),
          Map.entry("code", problem.diagnostic().code().id()));
    }
  }
}
