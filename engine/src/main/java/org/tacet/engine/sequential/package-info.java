/** Clock gating that looks across cycles, and may change what registers hold. */
@Internal
@NullMarked
package org.tacet.engine.sequential;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
