package org.tacet.engine.contango;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tacet.engine.analog.Characteriser;
import org.tacet.engine.analog.Devices;
import org.tacet.engine.analog.Edges;
import org.tacet.engine.analog.Ngspice;
import org.tacet.engine.analog.Ramp;
import org.tacet.engine.analog.Transient;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.flow.SinkListNetwork;
import org.tacet.engine.format.Outside;
import org.tacet.engine.format.ispd.SinkList;
import org.tacet.engine.format.ispd.SinkListReader;
import org.tacet.engine.format.ispd.SinkLists;

@Tag("external")
class ContestCasesTest {
  private static final Path SAMPLE = Outside.data("ispd09/s1").value();

  @Test
  void theSampleHasItsKnownAnswerAndTheSolverIsNear() throws IOException {
    SinkList list = SinkListReader.read(SAMPLE);
    ContestCircuit circuit =
        new ContestCircuit(SinkLists.solution(list, Outside.text(Outside.data("ispd09/s1s"))));
    Devices devices = new Transistors(list, null).devices().orElseThrow();
    Ngspice ngspice = Ngspice.find(System.getenv("PATH")).orElseThrow();
    List<Double> supplies = list.requireContest().supplies();
    Transient solver =
        new Transient(
            circuit.circuit(), List.of(Characteriser.measure(ngspice, devices, 0, supplies)), 2);
    List<Edges> exact = new ArrayList<>();
    List<Edges> own = new ArrayList<>();
    for (Ramp corner : ContestCircuit.corners(list.requireContest())) {
      exact.add(circuit.deck(devices, corner).simulate(ngspice));
      own.add(solver.run(corner));
    }
    assertEquals(23.075, circuit.score(exact).range(), 0.002);
    assertEquals(3867.2, circuit.score(exact).capacitance(), 1e-6);
    assertEquals(23.075, circuit.score(own).range(), 0.2);
    assertEquals(circuit.score(exact).latency(), circuit.score(own).latency(), 2);
  }

  @Test
  void ngspiceConfirmsATreeAndRunsItsDecks(@TempDir Path folder)
      throws IOException, InterruptedException {
    SinkListNetwork network =
        new SinkListNetwork(
            SAMPLE, new SinkListNetwork.Options(null, System.getenv("PATH"), true), Progress.NONE);
    assertEquals(List.of(), network.diagnostics());
    assertTrue(
        network.figures().latencyRange() < 12 && network.figures().skew() < 1.5,
        network.figures().toString());
    Files.writeString(folder.resolve(".spiceinit"), "set num_threads=1\n");
    Matcher arrival =
        Pattern.compile("arrival\\d+\\s*=\\s*(\\S+)")
            .matcher(Outside.run(folder, "ngspice", "-b", network.writeDecks(folder).get(0)));
    double latest =
        arrival
            .results()
            .mapToDouble(found -> 1e12 * Double.parseDouble(found.group(1)))
            .max()
            .orElseThrow();
    assertEquals(network.figures().latency(), latest, network.figures().latencyRange());
  }

  @Test
  void theSmallestTsayListTakesLessWireThanBstDme() {
    assertTrue(
        UnbufferedTree.build(SinkListReader.read(Outside.data("tsay/r1.gz").value())).wireLength()
            < 1_320_666);
  }
}
