/** Global placement on plain arrays, which knows nothing of netlists or rows. */
@Internal
@NullMarked
package org.tacet.engine.analytic;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
