/** Lays a spec's text out. */
@Internal
@NullMarked
package org.tacet.dsl.format;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
