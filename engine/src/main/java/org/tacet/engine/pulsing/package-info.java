/** Turns flip-flops into latches on shared pulse generators. */
@Internal
@NullMarked
package org.tacet.engine.pulsing;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
