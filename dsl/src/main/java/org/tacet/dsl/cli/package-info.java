/** The command line. */
@Internal
@NullMarked
package org.tacet.dsl.cli;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
