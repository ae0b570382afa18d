/**
 * The results of a run, as plain records. {@code report.json} is these, with keys in snake case.
 */
@NullMarked
package org.tacet.engine.report;

import org.jspecify.annotations.NullMarked;
