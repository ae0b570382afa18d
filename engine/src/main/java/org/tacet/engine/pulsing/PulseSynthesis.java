package org.tacet.engine.pulsing;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.PulseCode;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.timing.Timer;
import org.tacet.engine.trial.LiveDesign;

/**
 * Decides which flip-flops become pulsed latches. Each choice is built in full, with its tree and
 * its delay cells, and measured; latches that are unsafe or do not pay are left out of the next.
 */
public final class PulseSynthesis {
  private static final int SAFETY_ROUNDS = 6;
  private static final int THRIFT_ROUNDS = 3;

  /**
   * What was chosen.
   *
   * @param start the netlist before the conversion and the trees, with the same numbers
   * @param without the same design with flip-flops
   * @param kept why each of the orders' other registers is still one
   */
  public record Outcome(
      PulseJob job,
      Netlist start,
      PulsedDesign without,
      PulsedDesign with,
      Int2ObjectMap<Objection> kept) {}

  private final LiveDesign start;
  private final Layout layout;
  private final PulseJob job;
  private final PulsedDesign without;

  /** Latches whose pulser's enable came too late. */
  private final IntSet ungated = new IntOpenHashSet();

  private PulseSynthesis(LiveDesign start, Layout layout, PulseJob job) {
    this.start = start;
    this.layout = layout;
    this.job = job;
    without =
        Objects.requireNonNull(
            new Conversion(start, layout, job).run(register -> false, register -> false));
  }

  /** Takes a legal design without clock trees, and leaves it as it is. */
  public static Outcome run(LiveDesign design, Layout layout, PulseJob job) {
    Screening screening = new Screening(design, layout, job.workshop().menu());
    Int2ObjectMap<Objection> kept = new Int2ObjectOpenHashMap<>();
    for (Order order : job.orders()) {
      for (int register : order.registers()) {
        Objection objection =
            design.netlist().isLive(register) ? screening.objection(register, order) : null;
        if (objection != null) {
          kept.put(register, objection);
        }
      }
    }
    return new PulseSynthesis(design, layout, job).choose(kept);
  }

  private Outcome choose(Int2ObjectMap<Objection> screened) {
    Int2ObjectMap<Objection> kept = new Int2ObjectOpenHashMap<>(screened);
    int[] optional =
        job.orders().stream()
            .filter(order -> order.request().isAuto())
            .flatMapToInt(order -> order.registers().intStream())
            .filter(start.netlist()::isLive)
            .toArray();
    Arrays.stream(optional).forEach(register -> kept.putIfAbsent(register, Objection.DOES_NOT_PAY));
    Outcome best = safely(kept);
    Int2ObjectMap<Objection> next = screened;
    for (int round = 0;
        round < THRIFT_ROUNDS
            && Arrays.stream(optional).anyMatch(register -> !screened.containsKey(register));
        round++) {
      Outcome trial = safely(next);
      if (isBetter(trial.with().design(), best.with().design())) {
        best = trial;
      }
      next = trial.kept();
      double[] savingsUw = Accounts.savingsUw(without, trial.with());
      List<PulseGroup> groups = trial.with().groups();
      int[] losers =
          IntStream.range(0, groups.size())
              .filter(k -> savingsUw[k] <= 0 && groups.get(k).order().request().isAuto())
              .flatMap(k -> groups.get(k).latches.intStream())
              .toArray();
      Int2ObjectMap<Objection> fewer = new Int2ObjectOpenHashMap<>(next);
      Arrays.stream(losers).forEach(latch -> fewer.put(latch, Objection.DOES_NOT_PAY));
      if (losers.length == 0 || Arrays.stream(optional).allMatch(fewer::containsKey)) {
        break;
      }
      next = fewer;
    }
    return best;
  }

  private static boolean isBetter(LiveDesign trial, LiveDesign best) {
    return trial.power().totalUw() < best.power().totalUw()
        && trial.workloadPower().totalUw() < best.workloadPower().totalUw()
        && worstSetupPs(trial) >= Math.min(0, worstSetupPs(best));
  }

  private static double worstSetupPs(LiveDesign design) {
    return Objects.requireNonNullElse(design.timer().summary().setupSlackPs(), 0.0);
  }

  /** Converts all but some registers, and again without those that turn out to be unsafe. */
  private Outcome safely(Int2ObjectMap<Objection> given) {
    Int2ObjectMap<Objection> kept = new Int2ObjectOpenHashMap<>(given);
    IntPredicate chosen =
        register -> start.netlist().isLive(register) && !kept.containsKey(register);
    for (int round = 1; round <= SAFETY_ROUNDS; round++) {
      if (job.orders().stream()
          .flatMapToInt(order -> order.registers().intStream())
          .noneMatch(chosen)) {
        return new Outcome(job, start.netlist(), without, without, kept);
      }
      Conversion conversion = new Conversion(start, layout, job);
      PulsedDesign made = conversion.run(chosen, register -> !ungated.contains(register));
      conversion.unseated().forEach(register -> kept.put(register, Objection.NO_ROOM));
      if (made != null) {
        IntSet unsafe = racing(made);
        // A missed setup check slows a chip down and is reported, but a missed hold check ruins it.
        boolean enablesFail = (round < SAFETY_ROUNDS || !unsafe.isEmpty()) && ungateLate(made);
        if (round < SAFETY_ROUNDS && !enablesFail) {
          unsafe.addAll(slow(made));
        }
        if (unsafe.isEmpty() && !enablesFail) {
          return new Outcome(job, start.netlist(), without, made, kept);
        }
        unsafe.forEach(register -> kept.put(register, Objection.BREAKS_TIMING));
      }
    }
    throw new InputException(
        PulseCode.UNSAFE,
        job.orders().get(0).request().place(),
        "after "
            + SAFETY_ROUNDS
            + " rounds, some latches still miss a hold check or overload their pulser");
  }

  private static IntSet racing(PulsedDesign made) {
    Timer timer = made.design().timer();
    return IntOpenHashSet.toSet(
        made.groups().stream()
            .filter(group -> group.kit().rules().repairsHold())
            .flatMapToInt(
                group ->
                    group
                        .latches
                        .intStream()
                        .filter(
                            latch ->
                                timer.holdSlack(latch) < 0 || timer.holdSlack(group.pulser) < 0)));
  }

  /** Returns whether a pulser's enable is late. */
  private boolean ungateLate(PulsedDesign made) {
    int known = ungated.size();
    made.groups().stream()
        .filter(group -> made.design().timer().setupSlack(group.pulser) < 0)
        .forEach(group -> ungated.addAll(group.latches));
    return ungated.size() > known;
  }

  /**
   * The latches at either end of the paths that miss their setup checks only since the conversion.
   */
  private IntSet slow(PulsedDesign made) {
    LiveDesign design = made.design();
    Netlist netlist = design.netlist();
    IntSet blamed = new IntOpenHashSet();
    IntArrayList late = new IntArrayList();
    start
        .netlist()
        .instances()
        .filter(netlist::isLive)
        .filter(
            end ->
                !design.clocks().isGate(end)
                    && design.timer().setupSlack(end)
                        < Math.min(0, without.design().timer().setupSlack(end) - job.marginPs()))
        .forEach(
            end -> {
              blamed.add(end);
              late.addElements(late.size(), netlist.inputNets(end));
            });
    IntStream behind =
        design
            .topology()
            .cone(late.toIntArray(), Integer.MAX_VALUE)
            .intStream()
            .flatMap(gate -> Arrays.stream(netlist.inputNets(gate)));
    IntStream.concat(late.intStream(), behind).map(netlist::drivingInstance).forEach(blamed::add);
    return IntOpenHashSet.toSet(made.latches().filter(blamed::contains));
  }
}
