/** Placement that shortens the clock's wires and keeps timing. */
@Internal
@NullMarked
package org.tacet.engine.shaping;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
