/** Rectilinear paths round obstacles, in any one unit of length. */
@Internal
@NullMarked
package org.tacet.engine.routing;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
