/** The language's diagnostic codes, and the bridge between Xtext's issues and diagnostics. */
@Internal
@NullMarked
package org.tacet.dsl.diagnostic;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
