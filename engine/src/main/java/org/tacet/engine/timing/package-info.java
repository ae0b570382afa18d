/** Static timing from the library's delay tables, with ideal clocks. */
@Internal
@NullMarked
package org.tacet.engine.timing;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
