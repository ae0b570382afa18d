/**
 * Cell libraries. Whatever units the files use, these classes hold picoseconds, femtofarads,
 * femtojoules, microwatts and volts.
 */
@Internal
@NullMarked
package org.tacet.engine.library;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
