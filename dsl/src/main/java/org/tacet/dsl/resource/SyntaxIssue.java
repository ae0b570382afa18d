package org.tacet.dsl.resource;

import org.eclipse.xtext.diagnostics.AbstractDiagnostic;
import org.eclipse.xtext.nodemodel.INode;
import org.tacet.dsl.diagnostic.Issues;
import org.tacet.engine.diagnostic.Diagnostic;

/** A syntax error in the form that an EMF resource holds. */
final class SyntaxIssue extends AbstractDiagnostic {
  private final Diagnostic error;
  private final INode token;

  SyntaxIssue(Diagnostic error, INode token) {
    this.error = error;
    this.token = token;
  }

  @Override
  protected INode getNode() {
    return token;
  }

  @Override
  public String getMessage() {
    return error.message();
  }

  @Override
  public String getCode() {
    return error.code().id();
  }

  @Override
  public String[] getData() {
    return Issues.data(error);
  }

  @Override
  public int getLine() {
    return error.place().line();
  }

  @Override
  public int getColumn() {
    return error.place().column();
  }

  @Override
  public int getOffset() {
    return token.getTotalOffset();
  }

  @Override
  public int getLength() {
    return error.place().length();
  }
}
