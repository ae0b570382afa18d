/**
 * Circuits of resistors, capacitors and drivers: a transient solver, SPICE decks and ngspice. Units
 * are ohms, femtofarads, picoseconds, volts and milliamperes.
 */
@Internal
@NullMarked
package org.tacet.engine.analog;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
