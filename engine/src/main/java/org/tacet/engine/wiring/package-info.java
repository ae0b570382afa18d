/** Draws the wire of one clock net. */
@Internal
@NullMarked
package org.tacet.engine.wiring;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
