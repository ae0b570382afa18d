#!/usr/bin/env python3
"""Places a small flattened Yosys JSON netlist on demo45's rows: place.py NETLIST.json LEF > DEF.

Cells are pulled towards their neighbours and spread over the rows again, many times over.
"""

import json
import re
import sys
from collections import defaultdict
from math import ceil, sqrt
from pathlib import Path

SITE, ROW, MARGIN = 200, 1400, 2800  # nm
UTILISATION, ROUNDS, LARGEST_PULLING_NET = 0.65, 150, 12
GAP = 20  # Spare sites stay together, so that a clock gate fits between cells.


def bit_names(name, wire):
    """(bit, name) pairs, in DEF's spelling."""
    name = name.replace(".", "/")
    if len(wire["bits"]) == 1:
        return [(wire["bits"][0], name)]
    return [(bit, f"{name}[{k + wire.get('offset', 0)}]") for k, bit in enumerate(wire["bits"])]


class Design:
    def __init__(self, netlist, lef):
        (self.name, module), = ((n, m) for n, m in netlist["modules"].items() if "top" in m["attributes"])
        sites = {name: round(float(width) * 1000 / SITE)
                 for name, width in re.findall(r"MACRO (\S+).*?SIZE (\S+)", lef, re.S)}
        self.types, self.sites, self.pins = {}, {}, defaultdict(list)
        for name, cell in sorted(module["cells"].items()):
            name = re.sub(r"([][])", r"\\\1", name.replace(".", "/"))
            self.types[name], self.sites[name] = cell["type"], sites[cell["type"]]
            for pin, bits in cell["connections"].items():
                for bit in bits:
                    self.pins[bit].append((name, pin))
        self.ports = [(name, bit, port["direction"].upper())
                      for base, port in module["ports"].items() for bit, name in bit_names(base, port)]
        names = [pair for base, wire in module["netnames"].items() for pair in bit_names(base, wire)]
        # The last name of a net counts: a port's, or else the one nearest the top.
        self.nets = dict(sorted(names, key=lambda pair: (pair[1].count("/"), pair[1]), reverse=True))
        self.nets.update((bit, name) for name, bit, _ in self.ports)

        area = sum(self.sites.values()) / UTILISATION
        self.rows = ceil(sqrt(area * SITE / ROW))
        self.columns = ceil(area / self.rows)
        self.width, self.height = self.columns * SITE + 2 * MARGIN, self.rows * ROW + 2 * MARGIN

    def port_positions(self):
        """Inputs on the left edge and outputs on the right, on metal3's tracks."""
        positions = {}
        for direction, x in (("INPUT", 70), ("OUTPUT", self.width - 70)):
            side = [name for name, _, own in self.ports if own == direction]
            for k, name in enumerate(side, 1):
                positions[name] = (x, self.height * k // (len(side) + 1) // 140 * 140 + 70)
        return positions


def spread(design, wanted):
    """(column, row) of each cell: rows filled alike in the wanted order, between their two taps."""
    rows, filled, total = defaultdict(list), 0, sum(design.sites.values())
    for cell in sorted(design.sites, key=lambda cell: wanted[cell][1]):
        rows[filled * design.rows // total].append(cell)
        filled += design.sites[cell]
    slots = {}
    for row, cells in rows.items():
        free, column = design.columns - 2 - sum(design.sites[cell] for cell in cells), 1
        assert free >= 0, "a row is too full"
        for k, cell in enumerate(sorted(cells, key=lambda cell: wanted[cell][0]), 1):
            slots[cell] = (column + free * k // (len(cells) + 1) // GAP * GAP, row)
            column += design.sites[cell]
    return slots


def place(design):
    ports = design.port_positions()
    nets = [[cell for cell, _ in pins] + [name for name, own, _ in design.ports if own == bit]
            for bit, pins in design.pins.items() if len(pins) <= LARGEST_PULLING_NET]
    at = {**ports, **dict.fromkeys(design.sites, (design.width // 2, design.height // 2))}
    for round_ in range(ROUNDS):
        for _ in range(1 + 40 // (1 + round_)):
            pulls = {cell: [at[cell]] for cell in design.sites}
            for net in nets:
                centre = mean([at[member] for member in net])
                for member in net:
                    pulls.get(member, []).append(centre)
            at.update((cell, mean(points)) for cell, points in pulls.items())
        slots = spread(design, at)
        for cell, (column, row) in slots.items():
            at[cell] = (MARGIN + column * SITE + design.sites[cell] * SITE // 2, MARGIN + row * ROW + ROW // 2)
    return slots


def mean(points):
    return tuple(sum(axis) // len(points) for axis in zip(*points))


def section(title, items):
    return ["", f"{title} {len(items)} ;", *(f"  - {item} ;" for item in items), f"END {title}"]


def layout(design, slots):
    def where(column, row):
        return f"( {MARGIN + column * SITE} {MARGIN + row * ROW} ) {'FS' if row % 2 else 'N'}"

    def rails(first):
        return "\n      NEW ".join(
            f"metal1 160 + SHAPE FOLLOWPIN ( {MARGIN} {MARGIN + k * ROW} ) ( {design.width - MARGIN} * )"
            for k in range(first, design.rows + 1, 2))

    def connections(bit):
        pins = [("PIN", name) for name, own, _ in design.ports if own == bit] + design.pins[bit]
        return "\n     ".join("".join(f" ( {owner} {pin} )" for owner, pin in pins[k:k + 4])
                              for k in range(0, len(pins), 4))

    ports = design.port_positions()
    taps = [(column, row) for row in range(design.rows) for column in (0, design.columns - 1)]
    return [
        "VERSION 5.8 ;", 'DIVIDERCHAR "/" ;', 'BUSBITCHARS "[]" ;', f"DESIGN {design.name} ;",
        "UNITS DISTANCE MICRONS 1000 ;", f"DIEAREA ( 0 0 ) ( {design.width} {design.height} ) ;", "",
        *(f"ROW row_{row} core {re.sub('[()] ', '', where(0, row))} DO {design.columns} BY 1 STEP {SITE} 0 ;"
          for row in range(design.rows)),
        *section("COMPONENTS",
                 [f"tap_{k} TAP_X1 + SOURCE DIST + FIXED {where(*slot)}" for k, slot in enumerate(taps)]
                 + [f"{cell} {kind} + PLACED {where(*slots[cell])}" for cell, kind in design.types.items()]),
        *section("PINS", [f"{name} + NET {design.nets[bit]} + DIRECTION {direction} + USE SIGNAL\n"
                          f"      + LAYER metal3 ( -70 -35 ) ( 70 35 ) + FIXED ( {ports[name][0]} {ports[name][1]} ) N"
                          for name, bit, direction in design.ports]),
        *section("SPECIALNETS", [f"{name} ( * {name} ) + USE {use}\n      + ROUTED {rails(first)}"
                                 for name, use, first in (("VDD", "POWER", 1), ("VSS", "GROUND", 0))]),
        *section("NETS", sorted(design.nets[bit] + connections(bit) for bit in design.pins)),
        "", "END DESIGN"]


if __name__ == "__main__":
    loaded = Design(json.loads(Path(sys.argv[1]).read_text()), Path(sys.argv[2]).read_text())
    print("\n".join(layout(loaded, place(loaded))))
