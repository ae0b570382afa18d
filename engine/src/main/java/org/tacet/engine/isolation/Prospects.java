package org.tacet.engine.isolation;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.tacet.engine.netlist.Netlist;

/** Ranks the candidates of a round by a rough estimate of what a bank would save. */
final class Prospects {
  private static final int MOST_CONES = 10;

  /** Of a cone's cells, the share that makes a connected part a candidate of its own. */
  private static final double LEAST_PART = 0.2;

  /** A candidate, and where its bank would best go if the activation signal cost no time. */
  record Prospect(Candidate candidate, Cut cut) {
    Candidate behindBank() {
      return new Candidate(candidate.scope(), cut.cells());
    }
  }

  private Prospects() {}

  /**
   * Those that seem to pay, the best first. A cone yields to a module that is much the same, which
   * has a name.
   */
  static List<Prospect> of(Scene scene, Terms terms) {
    Candidates candidates = new Candidates(scene);
    List<Prospect> modules =
        candidates.modules().stream()
            .filter(candidates::isOftenIdle)
            .map(module -> prospect(scene, terms, module))
            .toList();
    Stream<Prospect> cones =
        candidates.cones(MOST_CONES).stream()
            .flatMap(cone -> withParts(scene, terms, prospect(scene, terms, cone)))
            .filter(
                cone ->
                    modules.stream()
                        .noneMatch(module -> cone.behindBank().resembles(module.behindBank())));
    return Stream.concat(modules.stream(), cones)
        .filter(prospect -> prospect.cut().gainUw() > terms.leastUw())
        .filter(
            prospect ->
                scene.passive.isEmpty()
                    || !scene.passive.claims(scene.fanout(prospect.cut().cells())).isEmpty())
        .sorted(Comparator.comparingDouble(prospect -> -prospect.cut().gainUw()))
        .toList();
  }

  /** Why a candidate that is often idle was never tried. */
  static Hindrance hindrance(Scene scene, Terms terms, Candidate candidate) {
    CutFinder finder = finder(scene, terms, candidate);
    if (finder.best(0, terms.delayPs()).gainUw() > terms.leastUw()) {
      return Hindrance.BUDGET;
    }
    return finder.best(0, 0).gainUw() > terms.leastUw() ? Hindrance.TIMING : Hindrance.NO_GAIN;
  }

  private static Stream<Prospect> withParts(Scene scene, Terms terms, Prospect whole) {
    int size = whole.cut().cells().cardinality();
    return Stream.concat(
        Stream.of(whole),
        scene.components(whole.cut().cells()).stream()
            .filter(part -> part.cardinality() >= LEAST_PART * size && part.cardinality() < size)
            .map(part -> prospect(scene, terms, new Candidate(Netlist.NONE, part))));
  }

  private static Prospect prospect(Scene scene, Terms terms, Candidate candidate) {
    return new Prospect(candidate, finder(scene, terms, candidate).best(0, terms.delayPs()));
  }

  private static CutFinder finder(Scene scene, Terms terms, Candidate candidate) {
    return new CutFinder(
        scene, candidate.cells(), scene.observability.idle(candidate.cells()), terms.prices());
  }
}
