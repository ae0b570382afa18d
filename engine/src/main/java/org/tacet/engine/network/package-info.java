/** Builds the clock networks of a placed design, and keeps its timing with their real latencies. */
@Internal
@NullMarked
package org.tacet.engine.network;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
