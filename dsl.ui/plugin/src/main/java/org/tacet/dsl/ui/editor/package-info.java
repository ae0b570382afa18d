/** The spec editor. */
@Internal
@NullMarked
package org.tacet.dsl.ui.editor;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
