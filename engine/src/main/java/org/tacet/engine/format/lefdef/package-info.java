/**
 * LEF and DEF. The DEF reader keeps the text, and the writer changes it only where the netlist or
 * the placement was edited.
 */
@Internal
@NullMarked
package org.tacet.engine.format.lefdef;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
