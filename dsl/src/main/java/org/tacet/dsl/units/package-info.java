/** Units and their conversion. */
@Internal
@NullMarked
package org.tacet.dsl.units;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
