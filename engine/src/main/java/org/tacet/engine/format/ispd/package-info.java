/** Sink lists of the ISPD 2009 contest and of BST-DME, and the contest's solutions. */
@Internal
@NullMarked
package org.tacet.engine.format.ispd;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
