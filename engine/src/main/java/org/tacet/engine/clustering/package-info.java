/** Groups pins under drivers that can each carry a limited load. */
@Internal
@NullMarked
package org.tacet.engine.clustering;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
