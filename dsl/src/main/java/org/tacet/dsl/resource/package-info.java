/** Spec files, the paths in them and their imports. */
@Internal
@NullMarked
package org.tacet.dsl.resource;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
