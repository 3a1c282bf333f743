package org.admm.core.internal.modes.price;

import java.util.function.BooleanSupplier;
import org.admm.api.FlatProblem;
import org.admm.api.Mode;
import org.admm.api.Modes;
import org.admm.core.internal.modes.SwitchedInput;

/**
 * The {@link PriceSearch} for an input with no modes. Where the state seldom touches its bounds,
 * that takes a few sweeps of the horizon.
 */
public final class ConvexPrices {
  // The stages that it may visit, for each of the horizon and for each that is settled. Beyond that
  // an interior-point method is quicker.
  private static final long OPENING_WORK = 8;
  private static final long WORK_PER_SETTLED = 10;

  /** What a stretch costs however short it is, in stages. */
  private static final int WORK_OF_A_STRETCH = 6;

  private static final Modes ONE_MODE =
      Modes.of(Mode.of("any", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));

  private final Store store;
  private final FixedSchedule fixed;
  private final Contacts contacts;
  private final byte[] schedule;

  public ConvexPrices(FlatProblem problem) {
    store = new Store(problem, new SwitchedInput(problem, 0, () -> ONE_MODE));
    fixed = new FixedSchedule(store);
    contacts = new Contacts(store, fixed);
    schedule = new byte[problem.stages()];
  }

  /**
   * Writes a plan that is optimal if the problem is convex. Returns false if it has given up.
   *
   * @param goesOn told whenever it starts on a further horizon's worth of work
   */
  public boolean plan(double[] inputs, double[] costates, BooleanSupplier goesOn) {
    store.input.load();
    if (!store.load()) {
      return false;
    }
    store.forgetLaterBounds();
    Stretch stretch = contacts.stretch;
    int stages = store.problem.stages();
    long work = 0;
    long passes = 1;
    double guess = store.typicalPrice;
    for (contacts.begin(); contacts.next(); guess = store.usable(fixed.price, guess)) {
      work += stretch.to - stretch.from + WORK_OF_A_STRETCH;
      if (work > OPENING_WORK * stages + WORK_PER_SETTLED * stretch.from) {
        return false;
      }
      if (work > passes * stages) {
        passes++;
        if (!goesOn.getAsBoolean()) {
          return false;
        }
      }
      fixed.load(stretch, schedule);
      fixed.meet(stretch, guess);
      if (!contacts.splitAtBreach() && !contacts.accept(fixed.price, inputs)) {
        return false;
      }
    }
    contacts.profile.write(costates);
    store.toCostates(costates, costates);
    return true;
  }
}
