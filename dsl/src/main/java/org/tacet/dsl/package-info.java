/** The Tacet language. {@link org.tacet.dsl.SpecLoader} turns a spec into a plan for the engine. */
@NullMarked
package org.tacet.dsl;

import org.jspecify.annotations.NullMarked;
