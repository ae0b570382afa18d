/** Tacet's engine. {@link org.tacet.engine.flow} is the way in. */
@NullMarked
package org.tacet.engine;

import org.jspecify.annotations.NullMarked;
