/** Keeps Eclipse's documents in step with the editor services, off the UI thread. */
@Internal
@NullMarked
package org.tacet.dsl.ui.session;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
