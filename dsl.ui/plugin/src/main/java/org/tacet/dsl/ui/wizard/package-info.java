/** The New Spec wizard. */
@Internal
@NullMarked
package org.tacet.dsl.ui.wizard;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
