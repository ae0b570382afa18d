package org.tacet.engine.netlist;

import org.tacet.engine.library.Direction;

/**
 * One bit of a port of the top module.
 *
 * @param name {@code clk}, or {@code data[3]} for a bit of a bus
 */
public record Port(String name, Direction direction, int net) {}
