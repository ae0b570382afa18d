/** Points and rectangles, in micrometres. */
@Internal
@NullMarked
package org.tacet.engine.geometry;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
