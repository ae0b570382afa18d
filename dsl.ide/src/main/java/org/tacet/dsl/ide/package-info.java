/** The language's services for editors. */
@Internal
@NullMarked
package org.tacet.dsl.ide;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
