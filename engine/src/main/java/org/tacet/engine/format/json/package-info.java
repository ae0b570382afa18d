/** The report as JSON. */
@Internal
@NullMarked
package org.tacet.engine.format.json;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
