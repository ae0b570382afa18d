/** The way into the engine: it takes a plan through every step, and writes the outputs. */
@NullMarked
package org.tacet.engine.flow;

import org.jspecify.annotations.NullMarked;
