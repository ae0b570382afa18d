/** What an editor shows: the worth of each statement, and the changes that would save more. */
@NullMarked
package org.tacet.engine.advice;

import org.jspecify.annotations.NullMarked;
