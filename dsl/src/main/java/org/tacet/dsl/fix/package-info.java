/** Quick-fixes: edits of a spec that mend it or save power. */
@Internal
@NullMarked
package org.tacet.dsl.fix;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
