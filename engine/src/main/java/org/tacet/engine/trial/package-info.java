/** A design that can be edited, measured and put back, on which optimisers try their ideas. */
@Internal
@NullMarked
package org.tacet.engine.trial;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
