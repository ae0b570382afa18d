/** Models of the pulsers that a spec describes, for other tools. */
@Internal
@NullMarked
package org.tacet.engine.format.pulser;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
