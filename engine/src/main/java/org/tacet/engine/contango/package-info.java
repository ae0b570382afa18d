/**
 * Clock trees for bare sink lists, after Lee and Markov, "CONTANGO: Integrated Optimization of SoC
 * Clock Networks". Units are nanometres, ohms, femtofarads and picoseconds.
 */
@Internal
@NullMarked
package org.tacet.engine.contango;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
