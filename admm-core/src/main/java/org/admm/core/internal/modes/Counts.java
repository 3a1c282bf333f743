package org.admm.core.internal.modes;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.admm.api.Mode;
import org.admm.api.ModeField;
import org.admm.api.Modes;

/**
 * The limits on the spells, entries and total stages of one input's modes, and how much of each has
 * been used before the first stage.
 */
public final class Counts {
  /** Stands for no limit. */
  public static final int UNLIMITED = Integer.MAX_VALUE;

  /** The fields of a mode that state these limits. */
  public static final List<ModeField> FIELDS =
      List.of(
          ModeField.MAXIMUM_STAGES,
          ModeField.MAXIMUM_ENTRIES,
          ModeField.TOTAL_STAGES_UPPER,
          ModeField.TOTAL_STAGES_LOWER);

  /** For how many stages the present mode has lasted; 0 if that is not known. */
  public int age;

  /** By how many stages the least totals give way, where they can no longer be reached. */
  private int shortfall;

  /** Whether the greatest spells, entries and totals give way. */
  private boolean waived;

  // By mode.
  private final int[] longest;
  private final int[] mostEntries;
  private final int[] leastTotal;
  private final int[] mostTotal;
  private final boolean[] mayStay;
  private final int[] entries;
  private final int[] total;
  private boolean limited;

  /** The mode before the last stage that was counted, or −1. */
  private int lastBefore = -1;

  Counts(int modes) {
    longest = new int[modes];
    mostEntries = new int[modes];
    leastTotal = new int[modes];
    mostTotal = new int[modes];
    mayStay = new boolean[modes];
    entries = new int[modes];
    total = new int[modes];
  }

  void takeLimits(Modes modes) {
    limited = false;
    for (int mode = 0; mode < longest.length; mode++) {
      Mode choice = modes.choices().get(mode);
      mayStay[mode] = modes.switchCost(mode, mode) < Double.POSITIVE_INFINITY;
      longest[mode] = mayStay[mode] ? (int) choice.values(ModeField.MAXIMUM_STAGES)[0] : 1;
      mostEntries[mode] = (int) choice.values(ModeField.MAXIMUM_ENTRIES)[0];
      leastTotal[mode] = (int) choice.values(ModeField.TOTAL_STAGES_LOWER)[0];
      mostTotal[mode] = (int) choice.values(ModeField.TOTAL_STAGES_UPPER)[0];
      limited |=
          Math.min(longest[mode], Math.min(mostEntries[mode], mostTotal[mode])) < UNLIMITED
              || leastTotal[mode] > 0;
    }
  }

  public boolean areLimited() {
    return limited;
  }

  public int longestSpell(int mode) {
    return waived && mayStay[mode] ? UNLIMITED : longest[mode];
  }

  /** Returns for how many more stages the present mode, which is this one, may last. */
  public int restOfSpell(int mode) {
    return mayStay[mode] ? left(longestSpell(mode), age) : 0;
  }

  public int entriesLeft(int mode) {
    return waived ? UNLIMITED : left(mostEntries[mode], entries[mode]);
  }

  public int stagesLeft(int mode) {
    return waived ? UNLIMITED : left(mostTotal[mode], total[mode]);
  }

  public int stagesNeeded(int mode) {
    return Math.max(0, Math.max(0, leastTotal[mode] - total[mode]) - shortfall);
  }

  /** Returns what is left of one of the {@link #FIELDS}, as a mode would state it. */
  public double remainder(ModeField field, int mode) {
    int left =
        switch (field) {
          case MAXIMUM_ENTRIES -> entriesLeft(mode);
          case TOTAL_STAGES_UPPER -> stagesLeft(mode);
          default -> stagesNeeded(mode);
        };
    return left == UNLIMITED ? Double.POSITIVE_INFINITY : left;
  }

  /**
   * Gives way until the next stage, as little as makes a schedule possible: first in the least
   * totals, and then in the greatest counts too. Returns false if nothing does.
   */
  public boolean giveWay(BooleanSupplier isPossible) {
    int most = Arrays.stream(leastTotal).max().orElse(0);
    shortfall = most;
    waived = false;
    waived = !isPossible.getAsBoolean();
    if (waived && !isPossible.getAsBoolean()) {
      return false;
    }
    for (int tooFew = -1; most - tooFew > 1; ) {
      shortfall = (tooFew + most) >>> 1;
      if (isPossible.getAsBoolean()) {
        most = shortfall;
      } else {
        tooFew = shortfall;
      }
    }
    shortfall = most;
    return true;
  }

  /** Counts a stage in one mode, after a stage in another or the same. */
  void pass(int before, int mode) {
    age = mode == before ? Math.min(age, UNLIMITED - 1) + 1 : 1;
    count(before, mode, 1);
    lastBefore = before;
    shortfall = 0;
    waived = false;
  }

  /** Says that the last stage was really spent in another mode than the one that was counted. */
  void correct(int counted, int real) {
    if (lastBefore >= 0) {
      count(lastBefore, counted, -1);
      count(lastBefore, real, 1);
    }
  }

  /** Returns the age, then each mode's entries, and then each mode's stages. */
  IntStream used() {
    return IntStream.concat(
        IntStream.of(age), IntStream.concat(Arrays.stream(entries), Arrays.stream(total)));
  }

  void takeUsed(int[] used) {
    age = used[0];
    System.arraycopy(used, 1, entries, 0, entries.length);
    System.arraycopy(used, 1 + entries.length, total, 0, total.length);
    lastBefore = -1;
  }

  /** Begins a new period, in which no entry and no stage has been counted. */
  public void restart() {
    Arrays.fill(entries, 0);
    Arrays.fill(total, 0);
    lastBefore = -1;
  }

  /** Returns whether a schedule keeps the limits, after a stage in this mode. */
  boolean allow(int before, byte[] schedule, int stages) {
    if (!limited) {
      return true;
    }
    int[] entered = new int[longest.length];
    int[] spent = new int[longest.length];
    for (int k = 0, end; k < stages; k = end) {
      end = ShortestPath.endOfRun(schedule, k, stages);
      int mode = schedule[k];
      boolean stays = k == 0 && mode == before;
      if (end - k > (stays ? restOfSpell(mode) : longestSpell(mode))) {
        return false;
      }
      entered[mode] += stays ? 0 : 1;
      spent[mode] += end - k;
    }
    return IntStream.range(0, longest.length)
        .allMatch(
            mode ->
                entered[mode] <= entriesLeft(mode)
                    && spent[mode] >= stagesNeeded(mode)
                    && spent[mode] <= stagesLeft(mode));
  }

  /** Returns what the first stages of a schedule use of each count that is limited. */
  public LongStream usedBy(int before, byte[] schedule, int stages) {
    long[] used = new long[limited ? 2 * longest.length + 1 : 0];
    for (int k = 0, last = before; limited && k < stages; last = schedule[k++]) {
      int mode = schedule[k];
      used[2 * mode] += mode != last && mostEntries[mode] < UNLIMITED ? 1 : 0;
      used[2 * mode + 1] += mostTotal[mode] < UNLIMITED || leastTotal[mode] > 0 ? 1 : 0;
      used[used.length - 1] =
          longest[mode] == UNLIMITED ? 0 : mode == last ? used[used.length - 1] + 1 : 1;
    }
    return LongStream.of(used);
  }

  private void count(int before, int mode, int times) {
    entries[mode] += mode == before ? 0 : times;
    total[mode] = Math.min(total[mode], UNLIMITED - 1) + times;
  }

  private static int left(int limit, int used) {
    return limit == UNLIMITED ? limit : Math.max(0, limit - used);
  }
}
