/** Clock gating: finding conditions, choosing those that pay, and building the gates. */
@Internal
@NullMarked
package org.tacet.engine.gating;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
