/** What the engine tells its caller while it works: diagnostics and progress. */
@NullMarked
package org.tacet.engine.diagnostic;

import org.jspecify.annotations.NullMarked;
