/** SPICE subcircuits and models, and the waveforms that a simulator writes. */
@Internal
@NullMarked
package org.tacet.engine.format.spice;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
