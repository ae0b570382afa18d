"""The cells of demo45. All figures are invented: ps, fF, fJ and nW, at the scale of a 45 nm node."""

from dataclasses import dataclass

NOTICE = ("demo45: an illustrative cell library. Its figures are invented and describe no real"
          " process.", "Written by generate.py from demo45_cells.py; do not edit.")
VOLTS = 1.1
SITE_UM, ROW_UM = 0.2, 1.4


@dataclass(frozen=True)
class Logic:
    """A combinational cell. Its function reads the same in Liberty and in Verilog."""
    name: str
    inputs: list
    function: str
    sites: int
    delay: float = 0
    energy: float = 0
    capacitance: float = 1.0
    drive: float = 1
    enable: str = ""
    outputs = ["Y"]


@dataclass(frozen=True)
class Register:
    """A flip-flop or a latch. `clock`, `clear` and `preset` are a pin or its complement."""
    name: str
    inputs: list
    outputs: list
    sites: int
    clock: str = "CK"
    data: str = "D"
    clear: str = ""
    preset: str = ""
    latch: bool = False
    bits: int = 1
    setup: float = 32
    drive = 1


@dataclass(frozen=True)
class Gate:
    """An integrated clock gate."""
    name: str
    inputs: list
    sites: int
    drive: int = 1
    rising: bool = True
    outputs = ["GCK"]


AB, ABC = ["A", "B"], ["A", "B", "C"]
DRIVES = (1, 2, 4)

CELLS = [
    *(Logic(f"INV_X{x}", ["A"], "!A", 1 + x, 4, 0.9 * x, 1.5 * x, x) for x in DRIVES),
    *(Logic(f"BUF_X{x}", ["A"], "A", 2 + x, 15, 0.8 + 1.4 * x, 0.4 + 0.6 * x, x) for x in DRIVES),
    Logic("NAND2_X1", AB, "!(A & B)", 3, 6, 1.4, 1.5, 0.85),
    Logic("NOR2_X1", AB, "!(A | B)", 3, 8, 1.5, 1.6, 0.65),
    Logic("AND2_X1", AB, "A & B", 4, 22, 3.0),
    Logic("OR2_X1", AB, "A | B", 4, 28, 3.1),
    Logic("XOR2_X1", AB, "A ^ B", 6, 24, 3.6, 2.2, 0.6),
    Logic("XNOR2_X1", AB, "!(A ^ B)", 6, 22, 3.5, 2.2, 0.6),
    Logic("NAND3_X1", ABC, "!(A & B & C)", 4, 9, 1.9, 1.5, 0.7),
    Logic("NOR3_X1", ABC, "!(A | B | C)", 4, 14, 2.1, 1.6, 0.5),
    Logic("AND3_X1", ABC, "A & B & C", 5, 29, 3.6),
    Logic("OR3_X1", ABC, "A | B | C", 5, 42, 3.8),
    Logic("AOI21_X1", ["A1", "A2", "B"], "!((A1 & A2) | B)", 4, 12, 2.0, 1.6, 0.6),
    Logic("OAI21_X1", ["A1", "A2", "B"], "!((A1 | A2) & B)", 4, 12, 2.0, 1.6, 0.6),
    Logic("MUX2_X1", ["A", "B", "S"], "(A & !S) | (B & S)", 7, 40, 4.6, 1.2),
    Logic("TIEHI_X1", [], "1", 2),
    Logic("TIELO_X1", [], "0", 2),
    Logic("TBUF_X1", ["A", "EN"], "A", 8, 26, 3.8, 1.7, enable="EN"),
    Register("DFF_X1", ["CK", "D"], ["Q", "QN"], 17),
    Register("DFFN_X1", ["CKN", "D"], ["Q"], 17, clock="!CKN"),
    Register("DFFR_X1", ["CK", "D", "RN"], ["Q"], 19, clear="!RN"),
    Register("DFFS_X1", ["CK", "D", "SN"], ["Q"], 19, preset="!SN"),
    Register("DFFRS_X1", ["CK", "D", "RN", "SN"], ["Q", "QN"], 23, clear="!RN", preset="!SN"),
    Register("SDFF_X1", ["CK", "D", "SI", "SE"], ["Q"], 22, data="(D & !SE) | (SI & SE)", setup=62),
    Register("EDFF_X1", ["CK", "D", "E"], ["Q"], 22, data="(D & E) | (IQ & !E)", setup=62),
    Register("DFF2_X1", ["CK", "D0", "D1"], ["Q0", "Q1"], 29, bits=2),
    Register("LATH_X1", ["G", "D"], ["Q"], 10, clock="G", latch=True),
    Register("LATL_X1", ["GN", "D"], ["Q"], 10, clock="!GN", latch=True),
    *(Gate(f"ICG_X{x}", ["CK", "E"], 12 + x, x) for x in DRIVES),
    *(Gate(f"ICGT_X{x}", ["CK", "E", "TE"], 14 + x, x) for x in DRIVES),
    Gate("ICGN_X1", ["CK", "E"], 13, rising=False),
]

# In the LEF alone, as in many real libraries: name, class and width in sites.
PHYSICAL_CELLS = [("TAP_X1", "WELLTAP", 1), ("FILL_X1", "SPACER", 1), ("FILL_X2", "SPACER", 2)]
