/** Floorplans, cell outlines and placements. */
@Internal
@NullMarked
package org.tacet.engine.layout;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
