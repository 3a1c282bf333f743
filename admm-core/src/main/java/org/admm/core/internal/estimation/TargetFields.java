package org.admm.core.internal.estimation;

import java.util.Arrays;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.core.internal.system.LinearStage;
import org.admm.core.internal.system.TrackingCost;
import org.jspecify.annotations.Nullable;

/**
 * Aims a problem at its steady-state target, stage by stage. The inputs' reference becomes the
 * input that holds the plant there, so that their weight causes no offset. So does the states'
 * reference where that is only a weight around zero beside tracked outputs, and so does a terminal
 * cost.
 */
final class TargetFields {
  private final FlatProblem view;
  private final TrackingCost states;
  private final TrackingCost inputs;
  private final TrackingCost outputs;
  private final boolean[] isMeasured;
  private final double[] sizes;

  /** The plant of the last stage, which stands for all. */
  private final LinearStage plant;

  private final double[] stateTargets;
  private final double[] inputTargets;
  private final double[] outputTargets;

  /** All that the target's matrices depend on, to notice a change. */
  private final double[] designedFor;

  private int compared;
  private boolean hasChanged;
  private @Nullable SteadyState steady;

  /** Once so it stays so, or a reference that passes through zero would change the ranking. */
  private boolean tracksStates;

  TargetFields(FlatProblem view, FilterDesign design) {
    this.view = view;
    states = TrackingCost.ofStates(view);
    inputs = TrackingCost.ofInputs(view);
    outputs = TrackingCost.ofOutputs(view);
    int n = view.states();
    int m = view.inputs();
    int p = view.outputs();
    isMeasured = new boolean[p];
    Arrays.stream(design.plant.measured).forEach(output -> isMeasured[output] = true);
    sizes = Arrays.copyOf(design.sizes, n + m);
    Arrays.setAll(sizes, i -> i < n ? sizes[i] : design.inputSize(i - n));
    plant = new LinearStage(view);
    stateTargets = new double[view.stages() * n];
    inputTargets = new double[view.stages() * m];
    outputTargets = new double[view.stages() * p];
    designedFor = new double[2 * n * n + n * m + m * m + p * (2 * n + m + p) + 1];
  }

  /** Writes the targets to the view, which has the disturbances and the user's references. */
  void write() {
    int last = view.stages() - 1;
    plant.take(view, last);
    boolean tracksOutputs = isWeighted(outputs);
    if (!plant.hasNoMap() || (!tracksOutputs && !isWeighted(states))) {
      return;
    }
    for (int i = 0; i < plant.states; i++) {
      tracksStates |= states.weight(0, i, i) > 0 && states.reference(0, i) != 0;
    }
    boolean keepsStates = tracksStates || !tracksOutputs;
    SteadyState target = design(keepsStates);
    boolean aimsEnd = hasTerminalCost() && (tracksOutputs || !target.weighsEveryState || hasTail());

    int n = plant.states;
    int m = plant.inputs;
    System.arraycopy(view.stated(states.target()), 0, stateTargets, 0, (last + 1) * n);
    System.arraycopy(
        view.stated(outputs.target()), 0, outputTargets, 0, (last + 1) * plant.outputs);
    for (int k = 0; k <= last; k++) {
      boolean atEnd = k == last && aimsEnd;
      // A terminal cost's own target may have been moved for a plant with no disturbance.
      double[] rest = solve(target, k, atEnd ? k - 1 : k);
      for (int j = 0; j < m; j++) {
        inputTargets[k * m + j] = rest[n + j] - inputs.pull(k, j);
      }
      for (int i = 0; (atEnd || !keepsStates) && i < n; i++) {
        stateTargets[k * n + i] = rest[i] - states.pull(k, i);
      }
      for (int i = 0; atEnd && i < plant.outputs; i++) {
        if (isOfTail(i)) {
          outputTargets[k * plant.outputs + i] =
              plant.output(i, rest, rest, target.input) - outputs.pull(k, i);
        }
      }
    }
    view.set(states.target(), stateTargets);
    view.set(inputs.target(), inputTargets);
    view.set(outputs.target(), outputTargets);
  }

  private double[] solve(SteadyState target, int k, int stageOfStates) {
    int n = plant.states;
    int m = plant.inputs;
    int at = 0;
    for (int i = 0; i < n; i++) {
      target.give(at++, view.stated(Field.C)[k * n + i]);
    }
    for (int i = 0; i < n; i++) {
      target.give(at++, view.initialState()[i]);
    }
    for (int i = 0; i < plant.outputs; i++) {
      double constant = view.stated(ExtraField.OUTPUT_CONSTANT)[k * plant.outputs + i];
      target.give(at++, outputs.reference(k, i) - constant);
    }
    for (int i = 0; i < n; i++) {
      target.give(at++, states.reference(stageOfStates, i));
    }
    for (int j = 0; j < m; j++) {
      target.give(at++, inputs.reference(k, j));
    }
    return target.solve(view.stated(Field.INPUT_LOWER), view.stated(Field.INPUT_UPPER), k * m);
  }

  /** Makes the matrices again only if the plant or the weights have changed. */
  private SteadyState design(boolean keepsStates) {
    compared = 0;
    hasChanged = false;
    compare(keepsStates ? 1 : 0);
    compare(plant.a);
    compare(plant.b);
    compare(plant.c);
    compare(plant.d);
    compare(plant.e);
    compare(states);
    compare(inputs);
    compare(outputs);
    if (steady == null || hasChanged) {
      steady =
          new SteadyState(plant, sizes, outputs.root(), states.root(), inputs.root(), keepsStates);
    }
    return steady;
  }

  private void compare(TrackingCost cost) {
    for (int e = 0; e < cost.width() * cost.width(); e++) {
      compare(cost.weight(0, e / cost.width(), e % cost.width()));
    }
  }

  private void compare(double[] values) {
    for (double value : values) {
      compare(value);
    }
  }

  private void compare(double value) {
    hasChanged |= designedFor[compared] != value;
    designedFor[compared++] = value;
  }

  private boolean hasTerminalCost() {
    int n = plant.states;
    for (int e = 0; e < n * n; e++) {
      if (states.weight(view.stages() - 1, e / n, e % n) != states.weight(0, e / n, e % n)) {
        return true;
      }
    }
    return hasTail();
  }

  private boolean hasTail() {
    for (int i = 0; i < plant.outputs; i++) {
      if (isOfTail(i)) {
        return true;
      }
    }
    return false;
  }

  /**
   * The LQR tail of rate weights states its terms as outputs that are weighted at the end alone.
   */
  private boolean isOfTail(int i) {
    return !isMeasured[i]
        && outputs.weight(0, i, i) == 0
        && outputs.weight(view.stages() - 1, i, i) > 0;
  }

  private static boolean isWeighted(TrackingCost cost) {
    for (int i = 0; i < cost.width(); i++) {
      if (cost.weight(0, i, i) > 0) {
        return true;
      }
    }
    return false;
  }
}
