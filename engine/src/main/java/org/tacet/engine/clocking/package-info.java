/** Where each register's clock comes from, and which signals cross between clocks. */
@Internal
@NullMarked
package org.tacet.engine.clocking;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
