package org.tacet.dsl.ui.editor;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.ITypedRegion;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.presentation.IPresentationDamager;
import org.eclipse.jface.text.presentation.IPresentationRepairer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Color;
import org.tacet.dsl.ide.Highlight;

/** Colours the text as the services last said, moving the colours along with each edit since. */
final class Highlighter implements IPresentationDamager, IPresentationRepairer {
  private List<StyleRange> styles = List.of();

  void show(List<Highlight> highlights, ITextViewer viewer) {
    boolean isDark = viewer.getTextWidget().getBackground().getRGB().getHSB()[2] < 0.5;
    List<StyleRange> fresh = highlights.stream().map(each -> style(each, isDark)).toList();
    if (!fresh.equals(styles)) {
      styles = fresh;
      viewer.invalidateTextPresentation();
    }
  }

  private static StyleRange style(Highlight highlight, boolean isDark) {
    int rgb =
        switch (highlight.kind()) {
          case KEYWORD, OPERATOR -> isDark ? 0xe6935c : 0x7f0055;
          case COMMENT -> isDark ? 0x8fa88f : 0x3f7f5f;
          case DOCUMENTATION -> isDark ? 0x8fa8d8 : 0x3f5fbf;
          case PATH -> isDark ? 0x4fd0b0 : 0x2a00ff;
          case NUMBER, UNIT -> isDark ? 0xe0c070 : 0x9a4a00;
          case BLOCK_NAME -> isDark ? 0xe8e8e8 : 0x202020;
          case NET, PATTERN -> isDark ? 0x70c8f0 : 0x00667f;
        };
    boolean isBold =
        highlight.kind() == Highlight.Kind.KEYWORD || highlight.kind() == Highlight.Kind.BLOCK_NAME;
    return new StyleRange(
        highlight.span().offset(),
        highlight.span().length(),
        new Color(rgb >> 16, (rgb >> 8) & 0xff, rgb & 0xff),
        null,
        isBold ? SWT.BOLD : SWT.NORMAL);
  }

  @Override
  public void setDocument(IDocument document) {}

  @Override
  public IRegion getDamageRegion(ITypedRegion partition, DocumentEvent edit, boolean isNew) {
    int inserted = edit.getText() == null ? 0 : edit.getText().length();
    int growth = inserted - edit.getLength();
    // A request to repaint also comes here, as an edit that replaces a text with itself.
    if (growth != 0) {
      move(edit, growth);
    }
    return new Region(edit.getOffset(), inserted);
  }

  private void move(DocumentEvent edit, int growth) {
    int editEnd = edit.getOffset() + edit.getLength();
    List<StyleRange> moved = new ArrayList<>();
    for (StyleRange old : styles) {
      StyleRange style = (StyleRange) old.clone();
      int end = old.start + old.length;
      if (old.start >= editEnd) {
        style.start += growth;
      } else if (old.start <= edit.getOffset() && editEnd <= end) {
        style.length += growth;
      } else if (end > edit.getOffset()) {
        continue;
      }
      moved.add(style);
    }
    styles = moved;
  }

  @Override
  public void createPresentation(TextPresentation presentation, ITypedRegion damage) {
    int damageEnd = damage.getOffset() + damage.getLength();
    presentation.addStyleRange(new StyleRange(damage.getOffset(), damage.getLength(), null, null));
    for (StyleRange whole : styles) {
      StyleRange part = (StyleRange) whole.clone();
      part.start = Math.max(whole.start, damage.getOffset());
      part.length = Math.min(whole.start + whole.length, damageEnd) - part.start;
      if (part.length > 0) {
        presentation.replaceStyleRange(part);
      }
    }
  }
}
