/** Which registers should share a gate, when each has a condition of its own. */
@Internal
@NullMarked
package org.tacet.engine.grouping;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
