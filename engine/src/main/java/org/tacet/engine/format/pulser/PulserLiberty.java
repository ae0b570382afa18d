package org.tacet.engine.format.pulser;

import static org.tacet.engine.format.pulser.PulserSheet.number;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.tacet.engine.library.Thresholds;

/**
 * Writes pulsers as Liberty. Both edges of the output follow the clock's rise, so a timer that
 * propagates the clock checks each latch's hold against the end of the pulse.
 */
public final class PulserLiberty {
  private PulserLiberty() {}

  /** Takes one or more pulsers. */
  public static String text(List<PulserSheet> pulsers, Thresholds levels) {
    StringBuilder text =
        new StringBuilder(
            """
        /* Written by Tacet from the figures in a spec. */
        library (tacet_pulsers) {
          delay_model : table_lookup;
          time_unit : "1ps";
          voltage_unit : "1V";
          current_unit : "1mA";
          pulling_resistance_unit : "1kohm";
          leakage_power_unit : "1uW";
          capacitive_load_unit (1, ff);
          nom_voltage : %s;
          slew_derate_from_library : %s;
          lu_table_template (by_load) { variable_1 : total_output_net_capacitance; index_1 ("0, 1"); }
          power_lut_template (energy_by_load) { variable_1 : total_output_net_capacitance; index_1 ("0, 1"); }
        """
                .formatted(number(pulsers.get(0).figures().volts()), number(levels.derate())));
    for (String edge : List.of("rise", "fall")) {
      text.append(
          """
            input_threshold_pct_%1$s : %2$s;
            output_threshold_pct_%1$s : %2$s;
            slew_lower_threshold_pct_%1$s : %3$s;
            slew_upper_threshold_pct_%1$s : %4$s;
          """
              .formatted(
                  edge,
                  number(100 * levels.middle()),
                  number(100 * levels.low()),
                  number(100 * levels.high())));
    }
    pulsers.forEach(pulser -> text.append(cell(pulser)));
    return text.append("}\n").toString();
  }

  private static String cell(PulserSheet pulser) {
    PulserSheet.Enable enable = pulser.enable();
    double idleFj = enable == null ? 0 : enable.idleFj();
    double volts = pulser.figures().volts();
    // A power tool adds the load's own energy, and the clock pin has the idle part.
    String edgeFj =
        table(
            pulser,
            load -> Math.max(0, pulser.energyFj().at(load) - load * volts * volts - idleFj) / 2);
    return """
          cell ("%s") {
            area : %s;
            cell_leakage_power : %s;
            dont_use : true;
            dont_touch : true;
            pin (CK) {
              direction : input;
              clock : true;
              capacitance : %s;
              internal_power () {
                rise_power (scalar) { values ("%s"); }
                fall_power (scalar) { values ("0"); }
              }
            }
        %s    pin (Z) {
              direction : output;
              pulse_clock : rise_triggered_high_pulse;
              max_capacitance : %s;
        %s%s      internal_power () {
                related_pin : "CK";
                rise_power (energy_by_load) %10$s
                fall_power (energy_by_load) %10$s
              }
            }
          }
        """
        .formatted(
            pulser.name(),
            number(pulser.figures().area()),
            number(pulser.figures().leakageUw()),
            number(pulser.inputFf()),
            number(idleFj),
            enable == null ? "" : enablePin(pulser.inputFf(), enable.setupPs()),
            number(pulser.maxLoadFf()),
            arc(pulser, "rise", "positive", pulser.delayPs()::at),
            arc(
                pulser,
                "fall",
                "negative",
                load -> pulser.delayPs().at(load) + pulser.widthPs().at(load)),
            edgeFj);
  }

  private static String enablePin(double inputFf, double setupPs) {
    String check =
        """
              timing () {
                related_pin : "CK";
                timing_type : %s_rising;
                rise_constraint (scalar) { values ("%2$s"); }
                fall_constraint (scalar) { values ("%2$s"); }
              }
        """;
    return "    pin (EN) {\n      direction : input;\n      capacitance : "
        + number(inputFf)
        + ";\n"
        + check.formatted("setup", number(setupPs))
        + check.formatted("hold", "0")
        + "    }\n";
  }

  private static String arc(
      PulserSheet pulser, String edge, String sense, DoubleUnaryOperator delayPs) {
    return """
              timing () {
                related_pin : "CK";
                timing_type : combinational_%1$s;
                timing_sense : %2$s_unate;
                cell_%1$s (by_load) %3$s
                %1$s_transition (by_load) %4$s
              }
        """
        .formatted(edge, sense, table(pulser, delayPs), table(pulser, load -> pulser.slewPs()));
  }

  private static String table(PulserSheet pulser, DoubleUnaryOperator value) {
    return "{ index_1 (\""
        + row(pulser, load -> load)
        + "\"); values (\""
        + row(pulser, value)
        + "\"); }";
  }

  private static String row(PulserSheet pulser, DoubleUnaryOperator value) {
    return Arrays.stream(pulser.loadsFf())
        .map(value)
        .mapToObj(PulserSheet::number)
        .collect(Collectors.joining(", "));
  }
}
