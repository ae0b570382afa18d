/** A test bundle that uses the plug-in through the workbench alone, with none of its classes. */
@NullMarked
package org.tacet.dsl.ui.driver;

import org.jspecify.annotations.NullMarked;
