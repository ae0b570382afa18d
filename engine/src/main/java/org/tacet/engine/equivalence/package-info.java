/** Proofs that two netlists behave alike. */
@Internal
@NullMarked
package org.tacet.engine.equivalence;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
