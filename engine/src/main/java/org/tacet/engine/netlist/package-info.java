/** The flat, editable circuit that every analysis and optimiser works on. */
@Internal
@NullMarked
package org.tacet.engine.netlist;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
