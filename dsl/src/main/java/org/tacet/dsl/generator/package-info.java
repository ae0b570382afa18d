/** The text that Tacet writes from templates. */
@Internal
@NullMarked
package org.tacet.dsl.generator;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
