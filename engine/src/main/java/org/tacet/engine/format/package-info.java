/** What the readers and writers of all formats share. */
@Internal
@NullMarked
package org.tacet.engine.format;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
