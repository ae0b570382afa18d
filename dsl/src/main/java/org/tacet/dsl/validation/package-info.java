/** The checks that need no design files. The engine does the others. */
@Internal
@NullMarked
package org.tacet.dsl.validation;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
