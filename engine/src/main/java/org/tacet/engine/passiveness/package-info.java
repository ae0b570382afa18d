/** When a value cannot reach an output, now or in any later cycle. */
@Internal
@NullMarked
package org.tacet.engine.passiveness;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
