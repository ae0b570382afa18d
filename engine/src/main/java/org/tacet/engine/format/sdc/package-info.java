/** Timing constraints for the next tool. */
@Internal
@NullMarked
package org.tacet.engine.format.sdc;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
