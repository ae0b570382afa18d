/** Reads value change dumps (VCD, IEEE 1364). */
@Internal
@NullMarked
package org.tacet.engine.format.vcd;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
