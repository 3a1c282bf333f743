package org.admm.core.internal.modes.lagrangian;

import java.util.function.BooleanSupplier;
import org.admm.api.FlatProblem;
import org.admm.api.Mode;
import org.admm.api.Modes;
import org.admm.core.internal.modes.SwitchedInput;

/**
 * Solves a problem with one input, one storage and no modes through its dual, segment by segment.
 * Where the bounds of the storage are seldom active, that takes a few sweeps of the horizon.
 */
public final class DualDecomposition {
  // The stages that it may visit, for each of the horizon and for each that is settled. Beyond that
  // an interior-point method is quicker.
  private static final long OPENING_WORK = 8;
  private static final long WORK_PER_SETTLED = 10;

  /** What a segment costs however short it is, in stages. */
  private static final int WORK_OF_A_SEGMENT = 6;

  private static final Modes ONE_MODE =
      Modes.of(Mode.of("any", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));

  private final Storage storage;
  private final Dispatch dispatch;
  private final Segmentation segmentation;
  private final byte[] schedule;

  public DualDecomposition(FlatProblem problem) {
    storage = new Storage(problem, new SwitchedInput(problem, 0, () -> ONE_MODE));
    dispatch = new Dispatch(storage);
    segmentation = new Segmentation(storage, dispatch);
    schedule = new byte[problem.stages()];
  }

  /**
   * Writes a plan that is optimal if the problem is convex. Returns false if it has given up.
   *
   * @param goesOn told whenever it starts on a further horizon's worth of work
   */
  public boolean plan(double[] inputs, double[] costates, BooleanSupplier goesOn) {
    storage.input.load();
    if (!storage.load()) {
      return false;
    }
    storage.forgetLaterBounds();
    Segment segment = segmentation.segment;
    int stages = storage.problem.stages();
    long work = 0;
    long passes = 1;
    double guess = storage.typicalPrice;
    for (segmentation.begin(); segmentation.next(); guess = storage.usable(dispatch.price, guess)) {
      work += segment.to - segment.from + WORK_OF_A_SEGMENT;
      if (work > OPENING_WORK * stages + WORK_PER_SETTLED * segment.from) {
        return false;
      }
      if (work > passes * stages) {
        passes++;
        if (!goesOn.getAsBoolean()) {
          return false;
        }
      }
      dispatch.load(segment, schedule);
      dispatch.meet(segment, guess);
      if (!segmentation.splitAtViolation() && !segmentation.accept(dispatch.price, inputs)) {
        return false;
      }
    }
    segmentation.profile.write(costates);
    storage.toCostates(costates, costates);
    return true;
  }
}
