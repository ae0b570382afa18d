/** How names are spelt, and syntax errors in plain words. */
@Internal
@NullMarked
package org.tacet.dsl.syntax;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
