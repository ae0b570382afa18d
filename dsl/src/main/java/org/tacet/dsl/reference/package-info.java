/** What the grammar and the codes say about the language. */
@Internal
@NullMarked
package org.tacet.dsl.reference;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
