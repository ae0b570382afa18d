#!/usr/bin/env python3
"""Writes demo45.lib, demo45.lef and demo45.v, into the folder given or else next to this file."""

import sys
from pathlib import Path

from demo45_cells import CELLS, NOTICE, PHYSICAL_CELLS, ROW_UM, SITE_UM, Gate, Logic
from demo45_liberty import liberty

# The pitch of each metal, from the lowest; wires and gaps are half of it.
PITCHES_UM = (0.14, 0.2, 0.14, 0.28, 0.28, 0.28)


def rect(*corners):
    return "RECT " + " ".join(f"{value:.4g}" for value in corners) + " ;"


def layers():
    lines, vias = [], []
    for k, pitch in enumerate(PITCHES_UM, 1):
        if k > 1:
            lines += [f"LAYER via{k - 1}", "  TYPE CUT ;", "  SPACING 0.08 ;", f"END via{k - 1}", ""]
            pad = rect(-0.035, -0.035, 0.035, 0.035)
            vias += [f"VIA via{k - 1}{k} DEFAULT",
                     *(f"  LAYER {layer} ; {pad}" for layer in (f"metal{k - 1}", f"via{k - 1}", f"metal{k}")),
                     f"END via{k - 1}{k}", ""]
        lines += [f"LAYER metal{k}", "  TYPE ROUTING ;",
                  f"  DIRECTION {'HORIZONTAL' if k % 2 else 'VERTICAL'} ;",
                  f"  PITCH {pitch} ;", f"  WIDTH {pitch / 2} ;", f"  SPACING {pitch / 2} ;",
                  f"END metal{k}", ""]
    return lines + vias


def macro(name, kind, sites, inputs=(), outputs=()):
    width = sites * SITE_UM
    lines = [f"MACRO {name}", f"  CLASS {kind} ;", "  ORIGIN 0 0 ;", f"  SIZE {width:.4g} BY {ROW_UM} ;",
             "  SYMMETRY X Y ;", "  SITE core ;"]

    def pin(pin_name, direction, use, shape):
        return [f"  PIN {pin_name}", f"    DIRECTION {direction} ;", f"    USE {use} ;",
                "    PORT", "      LAYER metal1 ;", f"      {shape}", "    END", f"  END {pin_name}"]

    signals = [*inputs, *outputs]
    for k, signal in enumerate(signals):
        x = (k * (sites - 1) // max(1, len(signals) - 1) + 0.5) * SITE_UM
        lines += pin(signal, "INPUT" if signal in inputs else "OUTPUT", "SIGNAL",
                     rect(x - 0.05, 0.49, x + 0.05, 0.91))
    for supply, use, y in (("VDD", "POWER", ROW_UM), ("VSS", "GROUND", 0)):
        lines += pin(supply, "INOUT", use, rect(0, y - 0.08, width, y + 0.08))
    return lines + [f"END {name}", ""]


def lef():
    lines = [*(f"# {line}" for line in NOTICE), "VERSION 5.8 ;", 'BUSBITCHARS "[]" ;', 'DIVIDERCHAR "/" ;', "",
             "UNITS", "  DATABASE MICRONS 1000 ;", "END UNITS", "", "MANUFACTURINGGRID 0.005 ;", "", *layers(),
             "SITE core", "  CLASS CORE ;", "  SYMMETRY Y ;", f"  SIZE {SITE_UM} BY {ROW_UM} ;", "END core", ""]
    for cell in CELLS:
        lines += macro(cell.name, "CORE", cell.sites, cell.inputs, cell.outputs)
    for name, kind, sites in PHYSICAL_CELLS:
        lines += macro(name, f"CORE {kind}", sites)
    return lines + ["END LIBRARY"]


def logic_model(cell):
    value = cell.function if cell.inputs else f"1'b{cell.function}"
    return [f"assign Y = {cell.enable} ? {value} : 1'bz;" if cell.enable else f"assign Y = {value};"]


def gate_model(cell):
    return ["reg IQ;",
            f"always @* if ({'!CK' if cell.rising else 'CK'}) IQ = {' | '.join(cell.inputs[1:])};",
            f"assign GCK = {'CK & IQ' if cell.rising else 'CK | !IQ'};"]


def register_model(cell):
    if cell.latch:
        return ["reg IQ;", f"always @* if ({cell.clock}) IQ <= D;", "assign Q = IQ;"]
    if cell.bits > 1:
        return [f"reg [{cell.bits - 1}:0] IQ;", f"always @(posedge CK) IQ <= {{{', '.join(cell.inputs[1:])}}};",
                f"assign {{{', '.join(cell.outputs)}}} = IQ;"]
    lines, clear, preset, inverse = ["reg IQ;"], cell.clear, cell.preset, "!IQ"
    if clear and preset:
        # Releasing the clear while the preset holds must be an event too.
        lines.append(f"wire set = {preset} & {clear[1:]};")
        preset, inverse = "set", f"!IQ & {cell.preset[1:]}"
    events = " or ".join(f"negedge {signal[1:]}" if signal[0] == "!" else f"posedge {signal}"
                         for signal in (cell.clock, clear, preset) if signal)
    forces = "".join(f"if ({signal}) IQ <= 1'b{value}; else " for value, signal in enumerate((clear, preset)) if signal)
    lines += [f"always @({events}) {forces}IQ <= {cell.data};", "assign Q = IQ;"]
    return lines + [f"assign QN = {inverse};"] * ("QN" in cell.outputs)


def verilog():
    lines = [f"// {line}" for line in NOTICE]
    for cell in CELLS:
        ports = [*(f"input {pin}" for pin in cell.inputs), *(f"output {pin}" for pin in cell.outputs)]
        model = {Logic: logic_model, Gate: gate_model}.get(type(cell), register_model)
        lines += ["", f"module {cell.name} ({', '.join(ports)});", *("  " + line for line in model(cell)), "endmodule"]
    for name, _, _ in PHYSICAL_CELLS:
        lines += ["", f"module {name};", "endmodule"]
    return lines


if __name__ == "__main__":
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent
    for suffix, text in (("lib", liberty), ("lef", lef), ("v", verilog)):
        (folder / f"demo45.{suffix}").write_bytes("\n".join([*text(), ""]).encode())
