/** Reads Liberty cell libraries. */
@Internal
@NullMarked
package org.tacet.engine.format.liberty;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
