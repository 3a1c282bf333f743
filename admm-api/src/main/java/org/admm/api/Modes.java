package org.admm.api;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/**
 * The {@link Mode}s of one input, which is in exactly one of them at each stage. They state on and
 * off, levels, gears, and costs or efficiencies that come in pieces. Immutable. Modes count from 0.
 */
public final class Modes {
  /** The most modes that one input may have. */
  public static final int MAX_CHOICES = 100;

  private final List<Mode> choices;
  private final double[][] switchCost;
  private final int initial;
  private final OptionalInt initialStages;

  private Modes(List<Mode> choices, double[][] switchCost, int initial, OptionalInt initialStages) {
    this.initialStages = initialStages;
    this.choices = choices;
    this.switchCost = switchCost;
    this.initial = initial;
  }

  /** Returns these modes, with free switches, starting from the first. */
  public static Modes of(Mode... choices) {
    return new Modes(List.of(choices), new double[0][], 0, OptionalInt.empty());
  }

  /**
   * Returns these modes with {@code cost[a][b]} paid at a stage in mode b that follows one in mode
   * a. A cost of infinity forbids that switch; on the diagonal, it ends the mode after one stage.
   */
  public Modes withSwitchCost(double[][] cost) {
    return new Modes(
        choices,
        Arrays.stream(cost).map(double[]::clone).toArray(double[][]::new),
        initial,
        initialStages);
  }

  /**
   * Returns these modes with another before the first stage. It may be left at once, unless {@link
   * #withInitialStages} says otherwise.
   */
  public Modes withInitial(int mode) {
    return new Modes(choices, switchCost, mode, initialStages);
  }

  /**
   * Returns these modes with the initial one having lasted so many stages already. They count
   * towards its minimum and its maximum, but not towards its total.
   */
  public Modes withInitialStages(int stages) {
    return new Modes(choices, switchCost, initial, OptionalInt.of(stages));
  }

  /** Returns the modes. */
  public List<Mode> choices() {
    return choices;
  }

  /** Returns the cost of going from one mode to another. */
  public double switchCost(int from, int to) {
    return switchCost.length == 0 ? 0 : switchCost[from][to];
  }

  /** Returns the mode before the first stage. */
  public int initial() {
    return initial;
  }

  /** Returns how long the initial mode has lasted, if that was given. */
  public OptionalInt initialStages() {
    return initialStages;
  }

  void check(int input, int stages, boolean longer) {
    String path = "modes of input " + input + ": ";
    int count = choices.size();
    if (count < 1 || count > MAX_CHOICES) {
      throw new InvalidProblemException(
          path + "choices", "there are " + count + "; the limits are 1 and " + MAX_CHOICES);
    }
    if (initial < 0 || initial >= count) {
      throw new InvalidProblemException(
          path + "initial", "there is no mode " + initial + " among " + count + ", counted from 0");
    }
    if (initialStages.orElse(1) < 1) {
      throw new InvalidProblemException(
          path + "initialStages",
          "it is " + initialStages.getAsInt() + "; it must be a whole number from 1");
    }
    for (int from = 0; from < switchCost.length; from++) {
      if (switchCost.length != count) {
        throw new InvalidProblemException(
            path + "switchCost", "expected " + count + " rows but found " + switchCost.length);
      }
      double[] allowed =
          Arrays.stream(switchCost[from])
              .map(cost -> cost == Double.POSITIVE_INFINITY ? 0 : cost)
              .toArray();
      ProblemChecks.requireVector(path + "switchCost[" + from + "]", allowed, count);
    }
    for (int mode = 0; mode < count; mode++) {
      choices.get(mode).check(path + "choices[" + mode + "].", stages, longer);
    }
  }
}
