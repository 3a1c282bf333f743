package org.admm.core.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.FlatProblem;
import org.admm.api.spi.Subproblem;
import org.junit.jupiter.api.Test;

/**
 * What {@link InputSubproblemContract} and {@link StateSubproblemContract} both check.
 *
 * <p>The part's set is not known here, but each of its answers lies in it. So an answer must beat
 * the part's own answers to other targets, near and far. If the part says that it matches the
 * problem, an answer must also beat a grid over the box.
 *
 * @param <P> the kind of part
 */
public abstract class SubproblemContract<P extends Subproblem> {
  private static final int RIVALS_PER_DISTANCE = 6;
  private static final int GRID = 40;
  private static final double GRID_REACH = 10;

  SubproblemContract() {}

  /** Returns a new instance of the part under test. */
  protected abstract P create();

  /**
   * Returns a problem that the part can take. Targets and prices are drawn of order 1 to 10, so
   * choose its units to suit. The default has any quadratic costs and maps, in boxes.
   */
  protected ControlProblem problem(Random random) {
    return Samples.problem(random);
  }

  /** Returns by how much, relatively, a cost may miss the minimum. */
  protected double tolerance() {
    return 1e-9;
  }

  @Test
  public void noOtherPointOfTheSetBeatsAnAnswer() {
    forEachTrial(
        trial -> {
          double[] answer = trial.solve(trial.target).point;
          trial.requireLeast("minimise", trial.penalised(answer), answer, trial::penalised);
        });
  }

  @Test
  public void theGuessDoesNotChangeTheMinimum() {
    forEachTrial(
        trial -> {
          double first = trial.penalised(trial.solve(trial.target).point);
          double second = trial.penalised(trial.solve(trial.target).point);
          assertEquals(first, second, slack(first), "the minimum from another guess");
        });
  }

  @Test
  public void theMinimumAtAPriceIsALowerBound() {
    forEachTrial(
        trial -> {
          double[] price = trial.draw(3);
          double[] given = Samples.padded(price);
          double bound = minimumAtPrice(trial.part, trial.data, given);
          assertArrayEquals(Samples.padded(price), given, "the price was changed");
          trial.requireLeast(
              "the minimum at a price",
              bound,
              trial.approachMinimumAt(price),
              point -> trial.part.cost(point) - trial.dot(price, point));
        });
  }

  @Test
  public void theSupportIsAnUpperBound() {
    forEachTrial(
        trial -> {
          double[] far = trial.draw(1e3);
          double support = trial.part.support(Samples.padded(far));
          trial.requireLeast(
              "minus the support", -support, trial.solve(far).point, p -> -trial.dot(far, p));
        });
  }

  @Test
  public void claimedSensitivitiesAreDerivatives() {
    forEachTrial(
        trial -> {
          Answer answer = trial.solve(trial.target);
          for (int i = 0; trial.part.hasSensitivities() && i < trial.count; i++) {
            trial.requireDerivative("sensitivity[" + i + "]", answer.sensitivity[i], answer, i, i);
          }
        });
  }

  @Test
  public void claimedBlockSensitivitiesAreDerivatives() {
    forEachTrial(
        trial -> {
          Answer answer = trial.solve(trial.target);
          int width = width(trial.data);
          double[] blocks = new double[trial.count * width];
          boolean claimed = trial.part.blockSensitivities(blocks);
          for (int e = 0; claimed && e < blocks.length; e++) {
            trial.requireDerivative(
                "blocks[" + e + "]",
                blocks[e],
                answer,
                e / width,
                e / width / width * width + e % width);
          }
        });
  }

  @Test
  public void aPartThatMatchesTheProblemHasItsCost() {
    forEachTrial(
        trial -> {
          double[] point = trial.solve(trial.target).point;
          double cost = trial.part.cost(Samples.padded(point));
          assertTrue(Double.isFinite(cost), "the cost is " + cost);
          assertTrue(
              trial.part.matchesProblem() || !trial.part.alwaysMatchesProblem(),
              "it says that it always matches the problem, but not this one");
          if (trial.part.matchesProblem()) {
            double stated =
                IntStream.range(0, trial.count)
                    .mapToDouble(i -> cost(trial.data, i, point[i]))
                    .sum();
            assertEquals(stated, cost, slack(stated), "the cost");
          }
        });
  }

  @Test
  public void preparingAgainFollowsAShrinkingHorizon() {
    forEachTrial(
        trial -> {
          trial.solve(trial.target);
          if (trial.data.stages() > 1) {
            trial.data.dropFirstStage();
          }
          Trial reused = new Trial(trial.part, trial.data, new Random(1));
          Trial fresh = new Trial(create(), trial.data, new Random(1));
          double expected = fresh.penalised(fresh.solve(fresh.target).point);
          double found = reused.penalised(reused.solve(reused.target).point);
          assertEquals(expected, found, slack(expected), "the minimum, beside a new instance's");
        });
  }

  abstract int width(FlatProblem data);

  abstract double lower(FlatProblem data, int index);

  abstract double upper(FlatProblem data, int index);

  abstract double mapped(FlatProblem data, int index, double value);

  abstract double cost(FlatProblem data, int index, double value);

  abstract void minimise(
      P part,
      FlatProblem data,
      double[] target,
      double[] penalty,
      double[] point,
      double[] sensitivity);

  abstract double minimumAtPrice(P part, FlatProblem data, double[] price);

  double slack(double value) {
    return tolerance() * (1 + Math.abs(value));
  }

  private void forEachTrial(Consumer<Trial> check) {
    for (int seed = 0; seed < Samples.PROBLEMS; seed++) {
      Random random = new Random(new Random(seed).nextLong());
      check.accept(new Trial(create(), new FlatProblem(problem(random)), random));
    }
  }

  private static final class Answer {
    final double[] point;
    final double[] sensitivity;

    Answer(double[] point, double[] sensitivity) {
      this.point = Samples.written("the answer", point);
      this.sensitivity = Samples.written("sensitivity", sensitivity);
    }
  }

  /** A prepared part, with a target and penalties. */
  private final class Trial {
    final P part;
    final FlatProblem data;
    final Random random;
    final int count;
    final double[] target;
    final double[] penalty;

    Trial(P part, FlatProblem data, Random random) {
      this.part = part;
      this.data = data;
      this.random = random;
      part.prepare(data);
      count = data.stages() * width(data);
      target = draw(random.nextBoolean() ? 1 : 10);
      penalty = Arrays.stream(draw(2)).map(power -> Math.pow(10, power)).toArray();
      if (part.needsUniformPenalty()) {
        Arrays.setAll(penalty, i -> penalty[i - i % width(data)]);
      }
    }

    double[] draw(double size) {
      return random.doubles(count, -size, size).toArray();
    }

    /** Minimises from a random guess, and checks what every call must keep to. */
    Answer solve(double[] target) {
      double[] givenTarget = Samples.padded(target);
      double[] givenPenalty = Samples.padded(penalty);
      double[] point = Samples.padded(draw(3));
      double[] sensitivity = Samples.blank(count);
      minimise(part, data, givenTarget, givenPenalty, point, sensitivity);
      assertArrayEquals(Samples.padded(target), givenTarget, "the target was changed");
      assertArrayEquals(Samples.padded(penalty), givenPenalty, "the penalty was changed");
      Answer answer = new Answer(point, sensitivity);
      for (int i = 0; i < count; i++) {
        assertTrue(
            point[i] >= lower(data, i) && point[i] <= upper(data, i),
            "entry " + i + " is " + point[i] + ", outside its box");
        assertTrue(sensitivity[i] >= 0, "sensitivity[" + i + "] is negative");
      }
      return answer;
    }

    /** Takes proximal steps on the priced cost, to a point that tests a bound on it sharply. */
    double[] approachMinimumAt(double[] price) {
      double[] point = solve(target).point;
      for (int step = 0; step < 20; step++) {
        double[] from = point;
        Arrays.setAll(target, i -> mapped(data, i, from[i]) + price[i] / penalty[i]);
        point = solve(target).point;
      }
      return point;
    }

    double penalised(double[] point) {
      double sum = part.cost(point);
      for (int i = 0; i < count; i++) {
        sum += penalty[i] / 2 * Math.pow(mapped(data, i, point[i]) - target[i], 2);
      }
      return sum;
    }

    double dot(double[] price, double[] point) {
      return IntStream.range(0, count).mapToDouble(i -> price[i] * mapped(data, i, point[i])).sum();
    }

    /** At a kink it may be the derivative from either side. */
    void requireDerivative(String what, double given, Answer answer, int of, int by) {
      double below = difference(answer, of, by, -1e-4);
      double above = difference(answer, of, by, 1e-4);
      double margin = 1e-2 * Math.abs(given) + 1e-3 / penalty[by];
      assertTrue(
          given >= Math.min(below, above) - margin && given <= Math.max(below, above) + margin,
          what + " is " + given + " but differences give " + above);
    }

    private double difference(Answer answer, int of, int by, double move) {
      double[] moved = target.clone();
      moved[by] += move;
      double change = mapped(data, of, solve(moved).point[of]) - mapped(data, of, answer.point[of]);
      return change / (penalty[by] * move);
    }

    void requireLeast(String what, double least, double[] near, ToDoubleFunction<double[]> value) {
      for (double[] rival : rivals(near)) {
        double other = value.applyAsDouble(rival);
        assertTrue(
            least <= other + slack(other),
            () -> what + " gives " + least + ", but " + Arrays.toString(rival) + " gives " + other);
      }
    }

    private List<double[]> rivals(double[] near) {
      List<double[]> rivals = new ArrayList<>();
      rivals.add(near);
      for (double distance : new double[] {10, 1, 0.1, 0.001}) {
        for (int r = 0; r < RIVALS_PER_DISTANCE; r++) {
          double[] moved = target.clone();
          moved[random.nextInt(count)] += random.nextDouble(-distance, distance);
          rivals.add(solve(moved).point);
        }
      }
      for (int i = 0; part.matchesProblem() && i < count; i++) {
        double from = Math.max(lower(data, i), near[i] - GRID_REACH);
        double to = Math.min(upper(data, i), near[i] + GRID_REACH);
        for (int g = 0; g <= GRID; g++) {
          double[] rival = near.clone();
          rival[i] = Math.min(to, from + (to - from) * g / GRID);
          rivals.add(rival);
        }
      }
      return rivals;
    }
  }
}
