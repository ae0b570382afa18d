/** What to do, as plain records. A spec is lowered to a {@link org.tacet.engine.plan.Plan}. */
@NullMarked
package org.tacet.engine.plan;

import org.jspecify.annotations.NullMarked;
