/** The Compile command, and the view of power before and after. */
@Internal
@NullMarked
package org.tacet.dsl.ui.power;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
