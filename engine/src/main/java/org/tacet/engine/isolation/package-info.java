/**
 * Operand isolation: holds the inputs of logic still while nothing observes its results (Münch,
 * Wurth, Mehra, Sproch and Wehn, "Automating RT-Level Operand Isolation to Minimize Power
 * Consumption in Datapaths").
 */
@Internal
@NullMarked
package org.tacet.engine.isolation;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
