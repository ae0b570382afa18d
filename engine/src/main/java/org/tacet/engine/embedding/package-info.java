/** Zero-skew trees under Elmore delay, in any units where resistance times capacitance is time. */
@Internal
@NullMarked
package org.tacet.engine.embedding;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
