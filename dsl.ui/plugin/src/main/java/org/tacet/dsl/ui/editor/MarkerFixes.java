package org.tacet.dsl.ui.editor;

import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.IMarkerResolutionGenerator;
import org.eclipse.ui.IMarkerResolutionRelevance;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.tacet.dsl.fix.Fix;
import org.tacet.dsl.ide.Problem;
import org.tacet.dsl.resource.Span;
import org.tacet.dsl.ui.session.Findings;
import org.tacet.dsl.ui.session.Session;

/** The quick-fixes of the Problems view. */
public final class MarkerFixes implements IMarkerResolutionGenerator {
  @Override
  public IMarkerResolution[] getResolutions(IMarker marker) {
    IPath location = marker.getResource().getLocation();
    return location == null
        ? new IMarkerResolution[0]
        : Session.find(location.toPath())
            .map(session -> resolutions(session, marker))
            .orElse(new IMarkerResolution[0]);
  }

  private static IMarkerResolution[] resolutions(Session session, IMarker marker) {
    Findings findings = session.findings();
    int line = marker.getAttribute(IMarker.LINE_NUMBER, 0) - 1;
    List<Span> faults =
        findings.problems().stream()
            .filter(problem -> problem.span().start().line() == line)
            .map(MarkerFixes::fault)
            .toList();
    List<Fix> fixes =
        findings.fixes().stream()
            .filter(fix -> faults.stream().anyMatch(fix.scope()::sharesLineWith))
            .toList();
    return IntStream.range(0, fixes.size())
        .mapToObj(rank -> new Resolution(session, findings.text(), fixes.get(rank), rank))
        .toArray(IMarkerResolution[]::new);
  }

  private static Span fault(Problem problem) {
    return problem.elsewhere() == null ? problem.span() : problem.elsewhere();
  }

  private record Resolution(Session session, String text, Fix fix, int rank)
      implements IMarkerResolution, IMarkerResolutionRelevance {
    @Override
    public String getLabel() {
      return fix.title();
    }

    @Override
    public int getRelevanceForResolution() {
      return -rank;
    }

    @Override
    public void run(IMarker marker) {
      IWorkbenchWindow window = PlatformUI.getWorkbench().getActiveWorkbenchWindow();
      if (session.isCurrent(text)) {
        Edits.apply(window.getActivePage(), fix.edits());
      } else {
        MessageDialog.openInformation(
            window.getShell(), "Quick Fix", "The spec has changed. Ask for the fixes again.");
      }
    }
  }
}
