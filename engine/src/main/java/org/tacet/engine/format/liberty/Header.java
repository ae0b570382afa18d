package org.tacet.engine.format.liberty;

import org.tacet.engine.library.Direction;

/** What a library states for all its cells, in the engine's units. */
record Header(
    Units units,
    double volts,
    double inputFf,
    double outputFf,
    double inoutFf,
    double maxLoadFf,
    double leakageInOwnUnit,
    String busStyle) {

  static Header of(Group library) {
    Units units = Units.of(library);
    return new Header(
        units,
        supply(library, 1 / units.volts()) * units.volts(),
        library.number("default_input_pin_cap", 0) * units.ff(),
        library.number("default_output_pin_cap", 0) * units.ff(),
        library.number("default_inout_pin_cap", 0) * units.ff(),
        library.number("default_max_capacitance", Double.POSITIVE_INFINITY) * units.ff(),
        library.number("default_cell_leakage_power", 0),
        library.text("bus_naming_style"));
  }

  private static double supply(Group library, double otherwise) {
    double volts = otherwise;
    String chosen = library.text("default_operating_conditions");
    for (Group conditions : library.groups("operating_conditions")) {
      if (chosen.isEmpty() || conditions.names().contains(chosen)) {
        volts = conditions.number("voltage", volts);
      }
    }
    return library.number("nom_voltage", volts);
  }

  double capacitanceFf(Direction direction) {
    return direction == Direction.INPUT
        ? inputFf
        : direction == Direction.OUTPUT ? outputFf : inoutFf;
  }
}
