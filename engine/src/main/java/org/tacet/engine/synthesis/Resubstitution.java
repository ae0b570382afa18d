package org.tacet.engine.synthesis;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Senses;
import org.tacet.engine.logic.Aig;
import org.tacet.engine.logic.Prover;
import org.tacet.engine.logic.Samples;
import org.tacet.engine.logic.Verdict;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.trial.LiveDesign;

/**
 * Finds cheaper ways to compute a net wherever its value matters: another net, or one cell on other
 * nets.
 */
final class Resubstitution {
  private static final int DIVISORS_FOR_THREE_INPUTS = 28;
  private static final int DIVISORS_FOR_A_CONSTANT = 8;
  private static final int MOST_PROOFS = 10;
  private static final int MOST_CANDIDATES = 100;
  private static final int CONFLICTS = 1_000;

  /**
   * A replacement.
   *
   * @param match null where the one operand itself will do
   * @param gainUw a rough estimate
   */
  record Candidate(CellMenu.@Nullable Match match, List<Integer> operands, double gainUw) {}

  private final LiveDesign design;
  private final CellMenu menu;
  private final Window window;
  private final int net;
  private final Samples samples;
  private final Prover prover;
  private final Set<Candidate> offered = new HashSet<>();
  private final Int2DoubleOpenHashMap ownPowerUw = new Int2DoubleOpenHashMap();
  private final Int2IntOpenHashMap toggles = new Int2IntOpenHashMap();
  private long[] ones = new long[0];
  private long[] zeros = new long[0];
  private long[][] values = new long[0][];
  private int proofs;

  Resubstitution(LiveDesign design, CellMenu menu, Window window, int net) {
    this.design = design;
    this.menu = menu;
    this.window = window;
    this.net = net;
    samples = new Samples(window.encoder.aig());
    prover = new Prover(window.encoder.aig());
    int literal = window.encoder.net(net);
    for (int value : new int[] {literal, Aig.not(literal)}) {
      int needed = window.encoder.aig().and(window.care, value);
      if (Bits.count(samples.values(needed)) < 8
          && prover.check(CONFLICTS, needed) == Verdict.POSSIBLE) {
        samples.addAround(prover);
      }
    }
    findOwnLogic();
  }

  /** The most promising replacement that is proved and has not been returned before, or null. */
  @Nullable Candidate next() {
    while (proofs++ < MOST_PROOFS) {
      Candidate best = search();
      if (best == null) {
        return null;
      }
      Aig aig = window.encoder.aig();
      Verdict verdict =
          prover.check(CONFLICTS, window.care, aig.xor(window.encoder.net(net), literal(best)));
      if (verdict == Verdict.POSSIBLE) {
        samples.addAround(prover);
        continue;
      }
      offered.add(best);
      if (verdict == Verdict.IMPOSSIBLE) {
        return best;
      }
    }
    return null;
  }

  private int literal(Candidate candidate) {
    CellMenu.Match match = candidate.match();
    if (match == null) {
      return window.encoder.net(candidate.operands().get(0));
    }
    Cell cell = match.choice().cell();
    return window
        .encoder
        .aig()
        .encode(
            cell.function(cell.outputs()[0]),
            pin ->
                window.encoder.net(
                    candidate
                        .operands()
                        .get(match.operands().get(Arrays.binarySearch(cell.inputs(), pin)))));
  }

  private @Nullable Candidate search() {
    Aig aig = window.encoder.aig();
    ones = samples.values(aig.and(window.care, window.encoder.net(net)));
    zeros = samples.values(aig.and(window.care, Aig.not(window.encoder.net(net))));
    values =
        Arrays.stream(window.divisors)
            .mapToObj(divisor -> samples.values(window.encoder.net(divisor)))
            .toArray(long[][]::new);
    List<Candidate> found = new ArrayList<>();
    int count = values.length;
    long[] tells = tellApart();
    // A set that a cell already fits is not extended.
    boolean[][] fitted = new boolean[count][count];
    for (int b = 0; b < count; b++) {
      fitted[b][b] = tells[b] == -1L && consider(found, b);
      for (int a = 0; a < b; a++) {
        fitted[a][b] =
            fitted[a][a] || fitted[b][b] || ((tells[a] | tells[b]) == -1L && consider(found, a, b));
      }
    }
    for (int c = 2; c < Math.min(count, DIVISORS_FOR_THREE_INPUTS); c++) {
      for (int b = 1; b < c; b++) {
        for (int a = 0; a < b; a++) {
          if ((tells[a] | tells[b] | tells[c]) == -1L
              && !fitted[a][b]
              && !fitted[a][c]
              && !fitted[b][c]) {
            consider(found, a, b, c);
          }
        }
      }
    }
    return found.stream().max(Comparator.comparingDouble(Candidate::gainUw)).orElse(null);
  }

  /**
   * For 64 pairs of samples on which the net differs, the pairs on which each divisor does.
   * Divisors can replace the net only if together they tell every pair apart.
   */
  private long[] tellApart() {
    int[] high = BitSet.valueOf(ones).stream().toArray();
    int[] low = BitSet.valueOf(zeros).stream().toArray();
    long[] tells = new long[values.length];
    if (high.length == 0 || low.length == 0) {
      Arrays.fill(tells, 0, Math.min(tells.length, DIVISORS_FOR_A_CONSTANT), -1L);
      return tells;
    }
    for (int pair = 0; pair < Long.SIZE; pair++) {
      int one = high[pair * high.length / Long.SIZE];
      int zero = low[pair * 37 % Long.SIZE * low.length / Long.SIZE];
      for (int k = 0; k < tells.length; k++) {
        tells[k] |= Bits.get(values[k], one) != Bits.get(values[k], zero) ? 1L << pair : 0;
      }
    }
    return tells;
  }

  /**
   * Adds the smallest cell on these divisors that fits the samples, and returns whether there is
   * one.
   */
  private boolean consider(List<Candidate> found, int... chosen) {
    long mustBeOne = 0;
    long mustBeZero = 0;
    for (int word = 0; word < ones.length; word++) {
      for (int row = 0; row < 1 << chosen.length; row++) {
        long where = -1L;
        for (int k = 0; k < chosen.length; k++) {
          where &= values[chosen[k]][word] ^ ((row >> k & 1L) - 1);
        }
        mustBeOne |= (where & ones[word]) != 0 ? 1L << row : 0;
        mustBeZero |= (where & zeros[word]) != 0 ? 1L << row : 0;
        if ((mustBeOne & mustBeZero) != 0) {
          return false;
        }
      }
    }
    if (found.size() >= MOST_CANDIDATES) {
      return true;
    }
    List<Integer> operands = Arrays.stream(chosen).mapToObj(k -> window.divisors[k]).toList();
    if (chosen.length == 1 && fits(Senses.column(0), mustBeOne, mustBeZero)) {
      add(found, new Candidate(null, operands, freedUw(operands)));
      return true;
    }
    for (CellMenu.Match match : menu.plainMatches(chosen.length)) {
      if (fits(match.table(), mustBeOne, mustBeZero)) {
        add(found, new Candidate(match, operands, freedUw(operands) - costUw(match, operands)));
        return true;
      }
    }
    return false;
  }

  private static boolean fits(long table, long mustBeOne, long mustBeZero) {
    return (mustBeOne & ~table) == 0 && (mustBeZero & table) == 0;
  }

  private void add(List<Candidate> found, Candidate candidate) {
    int[] inputs = design.netlist().inputNets(design.netlist().drivingInstance(net));
    boolean same =
        candidate.match() != null
            && inputs.length == candidate.operands().size()
            && Arrays.stream(inputs).allMatch(candidate.operands()::contains)
            && candidate.match().choice().cell().figures().area()
                >= design.netlist().cell(design.netlist().drivingInstance(net)).figures().area();
    if (candidate.gainUw() > 0 && !same && !offered.contains(candidate)) {
      found.add(candidate);
    }
  }

  /** Finds the cells that would go if the net were not needed, with the power of each. */
  private void findOwnLogic() {
    Netlist netlist = design.netlist();
    Int2IntOpenHashMap lostReaders = new Int2IntOpenHashMap();
    IntArrayList doomed = IntArrayList.of(netlist.drivingInstance(net));
    for (int k = 0; k < doomed.size() && k < MOST_CANDIDATES; k++) {
      int instance = doomed.getInt(k);
      ownPowerUw.put(instance, design.power().ownUw(instance, design.environment().wireLoadFf()));
      for (int input : netlist.inputNets(instance)) {
        int driver = design.topology().logicDriver(input);
        if (lostReaders.addTo(input, 1) + 2 == netlist.terminalCount(input)
            && driver != Netlist.NONE
            && netlist.outputNets(driver).length == 1
            && !netlist.isSeenByPort(input)) {
          doomed.add(driver);
        }
      }
    }
  }

  /** The power of the net's own logic, less that of the part which the operands still need. */
  private double freedUw(List<Integer> operands) {
    IntSet needed = new IntOpenHashSet();
    IntArrayList nets = new IntArrayList(operands);
    while (!nets.isEmpty()) {
      int driver = design.netlist().drivingInstance(nets.popInt());
      if (ownPowerUw.containsKey(driver) && needed.add(driver)) {
        nets.addElements(nets.size(), design.netlist().inputNets(driver));
      }
    }
    return ownPowerUw
        .keySet()
        .intStream()
        .filter(instance -> !needed.contains(instance))
        .mapToDouble(ownPowerUw::get)
        .sum();
  }

  private double costUw(CellMenu.Match match, List<Integer> operands) {
    double fj = toggles(net) * match.choice().outputFj();
    for (int operand : operands) {
      fj += toggles(operand) * match.choice().inputFj();
    }
    return design.power().microwatts(fj) + match.choice().cell().figures().leakageUw();
  }

  private int toggles(int of) {
    return toggles.computeIfAbsent(
        of, (int unused) -> Bits.toggles(design.waves().net(of), design.waves().steps()));
  }
}
