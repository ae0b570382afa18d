/**
 * A gated clock tree apart from any netlist: how one is built, timed and tuned. An edge is an
 * index, 0 for rising and 1 for falling.
 */
@Internal
@NullMarked
package org.tacet.engine.tree;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
