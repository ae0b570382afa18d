/** Power from waves and the library's own tables. */
@Internal
@NullMarked
package org.tacet.engine.power;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
