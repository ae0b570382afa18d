/** Builds logic from library cells, and simplifies logic whose value matters only at times. */
@Internal
@NullMarked
package org.tacet.engine.synthesis;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
