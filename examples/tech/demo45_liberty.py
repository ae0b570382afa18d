"""Writes demo45's Liberty file. Its tables come from a few smooth formulas."""

from itertools import product
from math import sqrt

from demo45_cells import CELLS, NOTICE, ROW_UM, SITE_UM, VOLTS, Gate, Logic, Register

SLEWS = (5, 30, 100, 300)
LOADS = (0.5, 4, 16, 64)
FLOP_CLOCK_FJ, GATE_CLOCK_FJ, GATE_OUTPUT_FJ = 8, 6, 8


def group(head, *lines):
    return [head + " {", *("  " + line for line in lines), "}"]


def attributes(**values):
    return [f'{name} : "{value}";' if isinstance(value, str) else f"{name} : {value:.4g};"
            for name, value in values.items() if value != ""]


def row(values):
    return '"' + ", ".join(f"{value:.4g}" for value in values) + '"'


def nanoseconds(picoseconds):
    return row(value / 1000 for value in picoseconds)


def table(kind, template, rows):
    return [f"{kind} ({template}) {{ values ({', '.join(rows)}); }}"]


def delay(source, fixed, drive, edges=("rise", "fall"), **more):
    tables = []
    for edge in edges:
        ps_per_ff = (2.3 if edge == "rise" else 1.8) / drive
        tables += table(f"cell_{edge}", "delay", (
            nanoseconds(fixed + ps_per_ff * load + 0.1 * slew + 0.3 * sqrt(slew * ps_per_ff * load)
                        for load in LOADS) for slew in SLEWS))
        tables += table(f"{edge}_transition", "delay", (
            nanoseconds(3 + sqrt((ps_per_ff * load) ** 2 + (2.5 * slew / (6 + fixed)) ** 2)
                        for load in LOADS) for slew in SLEWS))
    return group("timing ()", *attributes(related_pin=source, **more), *tables)


def checks(clock, rising, setup, kinds=("setup", "hold"), edges=("rise", "fall")):
    lines = []
    for kind, margin, sign in zip(kinds, (setup, 4), (1, -1)):
        rows = [nanoseconds(margin + sign * (0.16 * own - 0.08 * related) for own in SLEWS)
                for related in SLEWS]
        lines += group(
            "timing ()",
            *attributes(related_pin=clock, timing_type=f"{kind}_{'rising' if rising else 'falling'}"),
            *(line for edge in edges for line in table(f"{edge}_constraint", "check", rows)))
    return lines


def energy(per_cycle, source="", when=""):
    """Internal energy for a rise and a fall together. An output's, with a source, grows with load."""
    tables = []
    for edge, share in (("rise", 0.55), ("fall", 0.45)):
        by_slew = [per_cycle * share * (0.97 + slew / 1000) for slew in SLEWS]
        rows = ([row(fj * (1 + load / 500) for load in LOADS) for fj in by_slew] if source
                else [row(by_slew)])
        tables += table(f"{edge}_power", "output_energy" if source else "input_energy", rows)
    return group("internal_power ()", *attributes(related_pin=source, when=when), *tables)


def input_pin(name, capacitance, *lines):
    return group(f"pin ({name})", "direction : input;", *attributes(
        capacitance=capacitance, rise_capacitance=capacitance,
        fall_capacitance=0.92 * capacitance), *lines)


def output_pin(name, drive, *lines):
    return group(f"pin ({name})", "direction : output;",
                 *attributes(max_capacitance=60 * drive), *lines)


def sense(cell, pin):
    source = cell.function.replace("!", "~")
    slopes = set()
    for levels in product((0, 1), repeat=len(cell.inputs)):
        state = dict(zip(cell.inputs, levels))
        low, high = (eval(source, {**state, pin: level}) & 1 for level in (0, 1))
        slopes.add(high - low)
    return "non_unate" if {1, -1} <= slopes else "positive_unate" if 1 in slopes else "negative_unate"


def logic(cell):
    arcs = []
    for k, pin in enumerate(cell.inputs):
        fixed = cell.delay * (1 + 0.1 * k)
        if pin == cell.enable:
            for kind, unate in (("enable", "positive_unate"), ("disable", "negative_unate")):
                arcs += delay(pin, fixed, cell.drive, timing_type=f"three_state_{kind}", timing_sense=unate)
        else:
            arcs += delay(pin, fixed, cell.drive, timing_sense=sense(cell, pin))
        arcs += energy(2 * cell.energy * (1 + 0.1 * k), pin)
    function = attributes(function=cell.function, three_state=cell.enable and "!" + cell.enable)
    return [*(line for pin in cell.inputs for line in input_pin(pin, cell.capacitance)),
            *output_pin("Y", cell.drive, *function, *arcs)]


def register(cell):
    clock, rising = cell.inputs[0], not cell.clock.startswith("!")
    forces = {force[1:]: kind for kind, force in (("clear", cell.clear), ("preset", cell.preset)) if force}
    both = "L" if len(forces) == 2 else ""
    storage = attributes(**dict(zip(("enable", "data_in") if cell.latch else ("clocked_on", "next_state"),
                                    (cell.clock, cell.data))),
                         clear=cell.clear, preset=cell.preset, clear_preset_var1=both, clear_preset_var2=both)
    head = "latch (IQ, IQN)" if cell.latch else "ff (IQ, IQN)" if cell.bits == 1 else f"ff_bank (IQ, IQN, {cell.bits})"
    clock_fj = FLOP_CLOCK_FJ * (0.55 if cell.latch else 0.3 + 0.7 * cell.bits)
    data = "D" if cell.bits == 1 else "D0"
    lines = group(head, *storage) + input_pin(
        clock, 0.95, "clock : true;",
        *energy(1.02 * clock_fj, when=data), *energy(0.98 * clock_fj, when="!" + data))

    def data_pin(name):
        return input_pin(name, 1.1, *checks(clock, rising != cell.latch, cell.setup),
                         *energy(0.8, when=cell.clock), *energy(4.4, when=f"!({cell.clock})"))

    def state_pin(name):
        inverse = name == "QN"
        arcs = delay(clock, (45 if cell.latch else 72) - 14 * inverse, 1, timing_sense="non_unate",
                     timing_type="rising_edge" if rising else "falling_edge") + energy(5.6, clock)
        if cell.latch:
            arcs += delay("D", 42, 1, timing_sense="positive_unate") + energy(5.2, "D")
        for pin, kind in forces.items():
            rises = (kind == "preset") != inverse
            arcs += delay(pin, 55, 1, ["rise" if rises else "fall"], timing_type="preset" if rises else "clear",
                          timing_sense="negative_unate" if rises else "positive_unate") + energy(6.4, pin)
        return output_pin(name, 1, *attributes(function="I" + name), *arcs)

    if cell.bits > 1:
        for members, pin in ((cell.inputs[1:], data_pin("D")), (cell.outputs, state_pin("Q"))):
            lines += [pin[0].replace("pin", "bundle"), f"  members ({', '.join(members)});", *pin[1:]]
        return lines
    for pin in cell.inputs[1:]:
        lines += data_pin(pin) if pin not in forces else input_pin(
            pin, 1.7, *checks(clock, rising, 20, ("recovery", "removal"), ["rise"]), *energy(1.2))
    return lines + [line for pin in cell.outputs for line in state_pin(pin)]


def gate(cell):
    controls = cell.inputs[1:]
    rest, pulse = "LH" if cell.rising else "HL"
    rows = [f"{rest} {' '.join(levels)} : - : {'H' if 'H' in levels else 'L'}"
            for levels in product("LH", repeat=len(controls))]
    rows.append(f"{pulse} {' '.join('-' * len(controls))} : - : N")
    style = ("latch_posedge" if cell.rising else "latch_negedge") + "_precontrol" * (len(controls) - 1)
    opens, open_latch = " | ".join(controls), "!CK" if cell.rising else "CK"
    clock_fj = GATE_CLOCK_FJ * (0.9 + 0.1 * cell.drive)
    lines = [
        *attributes(clock_gating_integrated_cell=style),
        *group(f'statetable ("{" ".join(cell.inputs)}", "IQ")', *attributes(table=", ".join(rows))),
        *group("pin (IQ)", "direction : internal;", *attributes(internal_node="IQ")),
        *input_pin("CK", 1.2 + 0.5 * cell.drive, "clock : true;", "clock_gate_clock_pin : true;",
                   *energy(1.05 * clock_fj, when=opens), *energy(clock_fj, when=f"!({opens})"))]
    for pin, role in zip(controls, ("enable", "test")):
        lines += input_pin(pin, 0.9, f"clock_gate_{role}_pin : true;", *checks("CK", cell.rising, 45),
                           *energy(4.0, when=open_latch), *energy(0.6, when=f"!({open_latch})"))
    return lines + output_pin(
        "GCK", cell.drive, "clock_gate_out_pin : true;",
        *attributes(state_function="CK & IQ" if cell.rising else "CK | !IQ"),
        *delay("CK", 24, cell.drive, timing_sense="positive_unate"),
        *energy(GATE_OUTPUT_FJ * (0.7 + 0.3 * cell.drive), "CK"))


def cell_group(cell):
    leakage = 4.5 * cell.sites
    states = [group("leakage_power ()", *attributes(when=sign + pin, value=leakage * share))
              for pin in cell.inputs[:1] for sign, share in (("", 1.15), ("!", 0.85))]
    return group(
        f"cell ({cell.name})",
        *attributes(area=cell.sites * SITE_UM * ROW_UM, cell_leakage_power=leakage),
        *(line for state in states for line in state),
        "pg_pin (VDD) { voltage_name : VDD; pg_type : primary_power; }",
        "pg_pin (VSS) { voltage_name : VSS; pg_type : primary_ground; }",
        *{Logic: logic, Register: register, Gate: gate}[type(cell)](cell))


def template(head, *axes):
    return group(head, *(f"variable_{k} : {variable};" for k, (variable, _) in enumerate(axes, 1)),
                 *(f"index_{k} ({points});" for k, (_, points) in enumerate(axes, 1)))


def liberty():
    slews, load = nanoseconds(SLEWS), ("total_output_net_capacitance", row(LOADS))
    thresholds = {f"{name}_threshold_pct_{edge}": percent for edge in ("rise", "fall")
                  for name, percent in (("input", 50), ("output", 50), ("slew_lower", 30), ("slew_upper", 70))}
    return [*(f"/* {line} */" for line in NOTICE), *group(
        "library (demo45)",
        "delay_model : table_lookup;",
        *attributes(time_unit="1ns", voltage_unit="1V", current_unit="1mA", leakage_power_unit="1nW",
                    pulling_resistance_unit="1kohm"),
        "capacitive_load_unit (1, ff);",
        *attributes(nom_process=1, nom_temperature=25, nom_voltage=VOLTS, default_max_transition=0.3, **thresholds),
        f"voltage_map (VDD, {VOLTS});",
        "voltage_map (VSS, 0);",
        *template("lu_table_template (delay)", ("input_net_transition", slews), load),
        *template("lu_table_template (check)", ("related_pin_transition", slews), ("constrained_pin_transition", slews)),
        *template("power_lut_template (output_energy)", ("input_transition_time", slews), load),
        *template("power_lut_template (input_energy)", ("input_transition_time", slews)),
        *(line for cell in CELLS for line in cell_group(cell)))]
