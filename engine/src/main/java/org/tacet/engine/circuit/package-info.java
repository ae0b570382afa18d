/** The electrical view of nets: their capacitance, and the delay along their wires. */
@Internal
@NullMarked
package org.tacet.engine.circuit;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
