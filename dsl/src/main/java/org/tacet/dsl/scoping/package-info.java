/** What a name in a spec can refer to. */
@Internal
@NullMarked
package org.tacet.dsl.scoping;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
