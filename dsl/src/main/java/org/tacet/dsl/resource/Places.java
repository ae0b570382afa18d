package org.tacet.dsl.resource;

import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.util.LineAndColumn;
import org.tacet.dsl.model.Block;
import org.tacet.dsl.model.ModelPackage;
import org.tacet.engine.diagnostic.Place;

/** Where the parts of a spec stand in its text. */
public final class Places {
  private Places() {}

  public static Place of(EObject element) {
    return of(element, NodeModelUtils.getNode(element));
  }

  /** The place of a feature that is set. */
  public static Place of(EObject element, EStructuralFeature feature) {
    return of(element, NodeModelUtils.findNodesForFeature(element, feature).get(0));
  }

  /** The place of a node in the same file as the element. */
  public static Place of(EObject element, INode node) {
    LineAndColumn start = NodeModelUtils.getLineAndColumn(node, node.getOffset());
    return new Place(
        SpecResource.of(element).file(), start.getLine(), start.getColumn(), node.getLength());
  }

  public static Place ofName(Block block) {
    return of(block, ModelPackage.Literals.BLOCK__NAME);
  }
}
