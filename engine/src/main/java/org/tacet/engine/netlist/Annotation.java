package org.tacet.engine.netlist;

import java.util.List;

/**
 * Why Tacet added a cell. The writers put it beside the cell.
 *
 * @param origin the spec line behind it, as {@code uart.tacet:12}
 * @param role such as "clock gate" or "enable logic"
 * @param condition when the registers are clocked, or a bank passes its operands
 * @param savingUw of the whole change that the cell is a part of
 */
public record Annotation(
    String origin, String role, String condition, List<String> registers, double savingUw) {
  public Annotation {
    registers = List.copyOf(registers);
  }
}
