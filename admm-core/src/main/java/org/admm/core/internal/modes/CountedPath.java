package org.admm.core.internal.modes;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A {@link ShortestPath} that also keeps the {@link Counts}: a shortest path with resources, found
 * by extending labels. Two partial schedules are compared only if they have used the same
 * resources.
 */
public final class CountedPath {
  /** The labels of all stages together. Beyond that only the cheapest are kept. */
  private static final int MOST_LABELS = 400_000;

  private static final int FEWEST_PER_STAGE = 20;

  // The places in a key. After them come each mode's entries left, stages left and stages needed.
  private static final int MODE = 0;
  private static final int OWED = 1;
  private static final int SPELL_LEFT = 2;
  private static final int FIRST_COUNT = 3;

  private record Label(@Nullable Label before, int mode, double cost) {}

  /**
   * All that the past means for the later stages. A limit that they cannot reach is left at theirs.
   */
  private static final class Key {
    final int[] values;

    Key(int[] values) {
      this.values = values;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && Arrays.equals(values, key.values);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(values);
    }
  }

  /** Whether it has kept every label, so that finding no schedule proves that there is none. */
  public boolean isExact = true;

  /** For how many stages some schedule could still keep the counts. */
  public int reached;

  private final SwitchedInput input;
  private final double[][] cost;
  private final int modes;
  private final int stages;

  /** Takes the costs by mode and stage, which are infinite where a mode may not be used. */
  public CountedPath(SwitchedInput input, double[][] cost, int stages) {
    this.input = input;
    this.cost = cost;
    this.stages = stages;
    modes = input.choices.length;
  }

  /** Writes the cheapest schedule that it finds, and returns whether there is one. */
  public boolean choose(byte[] schedule) {
    Map<Key, Label> labels = Map.of(start(), new Label(null, input.start.mode, 0));
    for (reached = 0; reached < stages; reached++) {
      labels = extend(labels, reached);
      if (labels.isEmpty()) {
        return false;
      }
    }
    Label label =
        labels.values().stream().min(Comparator.comparingDouble(Label::cost)).orElseThrow();
    for (int k = stages - 1; label.before != null; label = label.before) {
      schedule[k--] = (byte) label.mode;
    }
    return true;
  }

  private Key start() {
    Counts counts = input.counts;
    int[] key = new int[FIRST_COUNT + 3 * modes];
    key[MODE] = input.start.mode;
    key[OWED] = input.start.remaining;
    key[SPELL_LEFT] = counts.restOfSpell(input.start.mode);
    for (int mode = 0, at = FIRST_COUNT; mode < modes; mode++) {
      key[at++] = counts.entriesLeft(mode);
      key[at++] = counts.stagesLeft(mode);
      key[at++] = counts.stagesNeeded(mode);
    }
    return new Key(key);
  }

  private Map<Key, Label> extend(Map<Key, Label> labels, int k) {
    Map<Key, Label> next = new LinkedHashMap<>();
    labels.forEach(
        (key, label) -> {
          for (int mode = 0; mode < modes; mode++) {
            double sum = label.cost + cost[mode][k] + input.switchCost[label.mode * modes + mode];
            Key after = sum < Double.POSITIVE_INFINITY ? pass(key.values, k, mode) : null;
            if (after != null) {
              next.merge(after, new Label(label, mode, sum), (a, b) -> b.cost < a.cost ? b : a);
            }
          }
        });
    int most = Math.max(FEWEST_PER_STAGE, MOST_LABELS / stages / modes);
    if (next.size() > most) {
      isExact = false;
      List<Key> dearest =
          next.entrySet().stream()
              .sorted(Comparator.comparingDouble(entry -> entry.getValue().cost))
              .skip(most)
              .map(Map.Entry::getKey)
              .toList();
      dearest.forEach(next::remove);
    }
    return next;
  }

  /** Returns the key after stage k in a mode, or null if that breaks a rule. */
  private @Nullable Key pass(int[] before, int k, int mode) {
    int[] key = before.clone();
    int own = FIRST_COUNT + 3 * mode;
    if (mode != key[MODE]) {
      if (key[OWED] > 0) {
        return null;
      }
      key[MODE] = mode;
      key[OWED] = input.choices[mode].minimumStages(k);
      key[SPELL_LEFT] = input.counts.longestSpell(mode);
      key[own]--;
    }
    int later = stages - k - 1;
    key[OWED] = Math.max(0, Math.min(key[OWED] - 1, later));
    key[SPELL_LEFT] = Math.min(key[SPELL_LEFT] - 1, later);
    key[own + 1]--;
    key[own + 2] = Math.max(0, key[own + 2] - 1);
    long needed = 0;
    for (int at = FIRST_COUNT; at < key.length; at += 3) {
      key[at] = Math.min(key[at], later);
      key[at + 1] = Math.min(key[at + 1], later);
      needed += key[at + 2];
    }
    return key[SPELL_LEFT] < 0 || key[own] < 0 || key[own + 1] < 0 || needed > later
        ? null
        : new Key(key);
  }
}
