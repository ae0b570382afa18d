/** Turns a valid spec into the engine's plan. */
@Internal
@NullMarked
package org.tacet.dsl.lowering;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
