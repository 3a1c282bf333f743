package consumer;

import com.google.inject.Guice;
import com.google.inject.util.Modules;
import org.admm.core.Admm;
import org.admm.core.guice.AdmmModule;
import org.admm.core.guice.BandedCouplingModule;
import org.admm.phev.PhevModule;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.trip.Trip;
import org.admm.phev.trip.TripPlan;
import org.admm.phev.trip.TripPlanner;
import org.admm.phev.vehicle.BuiltInVehicle;

/** Solves with a part swapped in by Guice, and plans a trip with the hybrid's parts. */
public final class Injected {
  private Injected() {}

  public static void main(String[] args) {
    var modules = Modules.override(new AdmmModule()).with(new BandedCouplingModule(1e-8));
    Plain.solveWith(Guice.createInjector(modules).getInstance(Admm.class), Plain.problem());

    Trip trip =
        Trip.builder(BuiltInVehicle.PRIUS_PRIME.vehicle(), DriveCycle.nedc().laps(6)).build();
    TripPlan plan = Guice.createInjector(new PhevModule()).getInstance(TripPlanner.class).plan(trip);
    System.out.println(plan.drive().fuelLitres() + " L after " + plan.passes());
    if (!(plan.drive().fuelLitres() > 0 && plan.gap() < 0.01)) {
      throw new AssertionError("the plan should be within 1% of its bound");
    }
  }
}
