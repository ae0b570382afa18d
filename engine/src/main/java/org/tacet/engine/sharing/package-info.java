/** Chooses which clock gates to build, how to cascade them, and which registers share each. */
@Internal
@NullMarked
package org.tacet.engine.sharing;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
