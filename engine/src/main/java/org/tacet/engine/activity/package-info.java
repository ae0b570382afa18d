/**
 * What every net does over a workload. A <i>wave</i> is a bit vector with one bit for each
 * <i>step</i>, the time from one change of any clock to the next. A single clock has two steps a
 * cycle.
 */
@Internal
@NullMarked
package org.tacet.engine.activity;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
