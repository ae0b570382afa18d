/**
 * Gate-level Verilog. The reader keeps the text beside the flat netlist that it makes of it, and
 * the writer changes that text only where the netlist was edited.
 */
@Internal
@NullMarked
package org.tacet.engine.format.verilog;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
