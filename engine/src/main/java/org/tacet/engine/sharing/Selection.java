package org.tacet.engine.sharing;

import java.util.List;

/**
 * The sites to build, each after its parent.
 *
 * @param saving against no gate at all
 * @param mostSaving no selection saves more
 */
record Selection(List<Site> sites, double saving, double mostSaving) {
  /** The selections of independent parts, as one. */
  static Selection join(List<Selection> parts) {
    return new Selection(
        parts.stream().flatMap(part -> part.sites().stream()).toList(),
        parts.stream().mapToDouble(Selection::saving).sum(),
        parts.stream().mapToDouble(Selection::mostSaving).sum());
  }

  Selection withMostSaving(double bound) {
    return new Selection(sites, saving, Math.max(saving, bound));
  }

  /** The better sites and the tighter bound of two answers to one problem. */
  Selection orBetter(Selection other) {
    return (other.saving > saving ? other : this)
        .withMostSaving(Math.min(mostSaving, other.mostSaving));
  }
}
