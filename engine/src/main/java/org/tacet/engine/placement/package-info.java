/** Puts cells on legal sites. */
@Internal
@NullMarked
package org.tacet.engine.placement;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
