/**
 * Turns RTL into a mapped netlist with the user's Yosys. Yosys works in a folder of its own, on
 * copies whose names Tacet chooses, so that no text of the user's is ever part of a command.
 */
@Internal
@NullMarked
package org.tacet.engine.format.rtl;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
