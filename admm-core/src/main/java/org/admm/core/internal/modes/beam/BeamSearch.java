package org.admm.core.internal.modes.beam;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.admm.api.Field;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.linalg.internal.parabola.BoxedParabolas;

/**
 * Chooses one input stage by stage. It extends many partial plans at once, ranks them by their
 * {@link ReducedCosts}, and keeps the best of those whose states are near each other.
 */
public final class BeamSearch {
  /** The nodes of all stages together, which bounds the time and the memory. */
  private static final double MOST_NODES = 4e6;

  private static final int NARROWEST = 8;

  /**
   * Breaks the ties that linear costs leave, for the move nearest the reference; as a share of a
   * stage's cost.
   */
  private static final double TIE = 1e-3;

  /** The result, by stage. */
  public final byte[] schedule;

  public final double[] chosen;
  public final double[] mapped;

  private final Model model;
  private final Iterate reference;
  private final int input;
  private final Sampler sampler;
  private final int n;
  private final InfluencedStates influenced;
  private final ReducedCosts reducedCosts;
  private final InputSamples[] moves;
  private final Nodes candidates;
  private final double[] drift;
  private final double[] gain;
  private final Nodes nodes;
  private double range;
  private double inputRange;
  private double tie;

  // The node that is being extended.
  private int stage;
  private int parent;

  /** Prepares a search of one input, given what each can do. */
  public BeamSearch(Model model, Iterate reference, int input, List<Sampler> samplers) {
    this.model = model;
    this.reference = reference;
    this.input = input;
    sampler = samplers.get(input);
    n = model.problem.states();
    schedule = new byte[model.problem.stages()];
    chosen = new double[schedule.length];
    mapped = new double[schedule.length];
    moves = new InputSamples[sampler.modes()];
    Arrays.setAll(moves, mode -> new InputSamples());
    measureMoves();
    influenced = new InfluencedStates(model, input, range);
    reducedCosts = new ReducedCosts(model, reference, input, influenced, samplers, inputRange);
    candidates = new Nodes(n);
    nodes = new Nodes(n);
    drift = new double[n];
    gain = new double[n];
  }

  /**
   * Searches with about this many nodes a stage. Returns false if the modes allow no schedule or
   * {@code ends} says so; a result may still violate the constraints.
   */
  public boolean run(int width, BooleanSupplier ends) {
    int stages = schedule.length;
    var pruning =
        new Pruning(
            influenced,
            isBounded(),
            sampler.hasMemory() ? moves.length : 1,
            longestStay(),
            widest(width, stages));
    List<Layer> layers = new ArrayList<>();
    start();
    for (stage = 0; stage < stages; stage++) {
      expand();
      if (candidates.count == 0 || ends.getAsBoolean()) {
        return false;
      }
      pruning.prune(candidates, nodes);
      layers.add(new Layer(nodes));
    }
    int best = 0;
    for (int node = 1; node < nodes.count; node++) {
      best = nodes.reducedCost[node] < nodes.reducedCost[best] ? node : best;
    }
    for (int k = stages - 1; k >= 0; best = layers.get(k--).parent[best]) {
      schedule[k] = (byte) layers.get(k).mode[best];
      chosen[k] = layers.get(k).input[best];
      mapped[k] = layers.get(k).mapped[best];
    }
    return true;
  }

  /** Returns the width that a search of this many stages really takes. */
  public static int widest(int wanted, int stages) {
    return (int) Math.max(NARROWEST, Math.min(wanted, MOST_NODES / stages));
  }

  /** What is needed of a stage's nodes to trace a plan back. */
  private static final class Layer {
    final int[] parent;
    final int[] mode;
    final double[] input;
    final double[] mapped;

    Layer(Nodes nodes) {
      parent = Arrays.copyOf(nodes.parent, nodes.count);
      mode = Arrays.copyOf(nodes.mode, nodes.count);
      input = Arrays.copyOf(nodes.input, nodes.count);
      mapped = Arrays.copyOf(nodes.mapped, nodes.count);
    }
  }

  private void start() {
    nodes.count = 0;
    nodes.add();
    nodes.mode[0] = sampler.start().mode;
    nodes.remaining[0] = Math.min(sampler.start().remaining, schedule.length);
    double[] previous = model.problem.previousInput();
    nodes.input[0] = previous == null ? 0 : previous[input];
    nodes.reducedCost[0] = 0;
    nodes.violation[0] = 0;
    System.arraycopy(model.problem.initialState(), 0, nodes.states, 0, n);
  }

  private void expand() {
    int m = model.problem.inputs();
    int e = stage * m + input;
    for (int mode = 0; mode < moves.length; mode++) {
      moves[mode].count = 0;
      sampler.list(stage, mode, reducedCosts.price[e], reducedCosts.directPrice[e], moves[mode]);
      reducedCosts.addKinks(stage, moves[mode]);
    }
    double[] others = Arrays.copyOfRange(model.problem.stated(Field.C), stage * n, (stage + 1) * n);
    for (int i = 0; i < n; i++) {
      gain[i] = model.dynamics.b.at(stage, i, input);
      for (int j = 0; j < m; j++) {
        others[i] += j == input ? 0 : model.dynamics.b.at(stage, i, j) * reference.v[stage * m + j];
      }
    }
    candidates.count = 0;
    for (parent = 0; parent < nodes.count; parent++) {
      System.arraycopy(others, 0, drift, 0, n);
      model.dynamics.a.addProduct(stage, nodes.states, parent * n, drift, 0);
      for (int mode = 0; mode < moves.length; mode++) {
        if (mode == nodes.mode[parent]
            || (nodes.remaining[parent] == 0
                && sampler.switchCost(nodes.mode[parent], mode) < Double.POSITIVE_INFINITY)) {
          tryMode(mode);
        }
      }
    }
  }

  /**
   * Tries the samples, and the moves between them that land on a bound of a state or of the rate.
   */
  private void tryMode(int mode) {
    InputSamples samples = moves[mode];
    for (int s = 0; s < samples.count; s++) {
      add(mode, samples.input[s], samples.mapped[s], samples.cost[s]);
      if (!samples.joined[s]) {
        continue;
      }
      for (int i : influenced.keys) {
        double from = drift[i] + gain[i] * samples.mapped[s - 1];
        double length = gain[i] * (samples.mapped[s] - samples.mapped[s - 1]);
        addBetween(mode, s, (model.states.lower[stage * n + i] - from) / length);
        addBetween(mode, s, (model.states.upper[stage * n + i] - from) / length);
      }
      for (int side = s - 1; reducedCosts.hasRate(stage) && side <= s; side++) {
        double allowed = reducedCosts.withinRate(stage, samples.input[side], nodes.input[parent]);
        addBetween(
            mode, s, (allowed - samples.input[s - 1]) / (samples.input[s] - samples.input[s - 1]));
      }
    }
  }

  private void addBetween(int mode, int s, double share) {
    if (share > 0 && share < 1) {
      InputSamples samples = moves[mode];
      add(
          mode,
          between(samples.input, s, share),
          between(samples.mapped, s, share),
          between(samples.cost, s, share));
    }
  }

  private static double between(double[] values, int s, double share) {
    return values[s - 1] + share * (values[s] - values[s - 1]);
  }

  private void add(int mode, double u, double v, double cost) {
    int node = candidates.add();
    for (int i = 0; i < n; i++) {
      candidates.states[node * n + i] = drift[i] + gain[i] * v;
    }
    int e = stage * model.problem.inputs() + input;
    int before = nodes.mode[parent];
    double own =
        cost
            - reducedCosts.price[e] * v
            - reducedCosts.directPrice[e] * u
            + tie * (v - reference.v[e]) * (v - reference.v[e]);
    candidates.reducedCost[node] =
        nodes.reducedCost[parent]
            + own
            + (mode == before ? 0 : sampler.switchCost(before, mode))
            + reducedCosts.of(
                stage,
                u,
                nodes.input[parent],
                nodes.states,
                parent * n,
                candidates.states,
                node * n);
    candidates.violation[node] = nodes.violation[parent] + reducedCosts.violation;
    candidates.parent[node] = parent;
    candidates.mode[node] = mode;
    candidates.remaining[node] =
        Math.max(
            0,
            Math.min(
                    schedule.length - stage,
                    mode == before ? nodes.remaining[parent] : sampler.minimumStages(mode, stage))
                - 1);
    candidates.input[node] = u;
    candidates.mapped[node] = v;
  }

  /** Finds the widest range of b at a stage, and from the prices what such a move is worth. */
  private void measureMoves() {
    double[] price = new double[model.inputs.count];
    model.dynamics.inputPrices(reference.costate, price);
    double worth = 0;
    for (int k = 0; k < schedule.length; k++) {
      InputSamples all = moves[0];
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      double cheapest = Double.POSITIVE_INFINITY;
      double dearest = Double.NEGATIVE_INFINITY;
      for (int mode = 0; mode < moves.length; mode++) {
        all.count = 0;
        sampler.list(k, mode, 0, 0, all);
        for (int s = 0; s < all.count; s++) {
          least = Math.min(least, all.mapped[s]);
          most = Math.max(most, all.mapped[s]);
          inputRange = Math.max(inputRange, Math.abs(all.input[s]));
          cheapest = Math.min(cheapest, all.cost[s]);
          dearest = Math.max(dearest, all.cost[s]);
        }
      }
      range = Math.max(range, most - least);
      worth +=
          most > least
              ? dearest
                  - cheapest
                  + Math.abs(price[k * model.problem.inputs() + input]) * (most - least)
              : 0;
    }
    tie = range > 0 ? TIE * worth / schedule.length / (range * range) : 0;
  }

  private boolean isBounded() {
    BoxedParabolas box = model.states;
    return influenced.keys.length > 0
        && IntStream.range(0, schedule.length)
            .map(k -> k * n + influenced.keys[0])
            .allMatch(e -> box.isHard(e) && Double.isFinite(box.upper[e] - box.lower[e]));
  }

  private int longestStay() {
    int longest = sampler.start().remaining + 1;
    for (int e = 0; e < schedule.length * moves.length; e++) {
      longest = Math.max(longest, sampler.minimumStages(e % moves.length, e / moves.length));
    }
    return Math.min(longest, schedule.length + 1);
  }
}
