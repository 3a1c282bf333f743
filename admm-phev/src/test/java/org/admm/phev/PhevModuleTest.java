package org.admm.phev;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.util.Modules;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.FlatProblem;
import org.admm.api.Quadratic;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.SolverPartException;
import org.admm.api.Status;
import org.admm.api.spi.InputSubproblem;
import org.admm.api.spi.StateSubproblem;
import org.admm.api.spi.StoppingRule;
import org.admm.core.Admm;
import org.admm.core.guice.BandedCouplingModule;
import org.admm.core.stopping.StoppingRules;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.subproblem.CubicRootInputs;
import org.admm.phev.subproblem.ProjectionStates;
import org.admm.phev.trip.Baselines;
import org.admm.phev.trip.ClosedLoop;
import org.admm.phev.trip.Trip;
import org.admm.phev.trip.TripController;
import org.admm.phev.trip.TripPlan;
import org.admm.phev.trip.TripPlanner;
import org.admm.phev.vehicle.BuiltInVehicle;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.SyntheticVehicle;
import org.admm.phev.vehicle.VehicleModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PhevModuleTest {
  private static final double CAP = 12;

  private final Trip trip =
      Trip.builder(BuiltInVehicle.PRIUS_PRIME.vehicle(), DriveCycle.nedc())
          .initialSoc(0.5)
          .finalSoc(0.5)
          .build();

  private final Trip geared =
      Trip.builder(MappedVehicle.synthetic(), DriveCycle.nedc())
          .initialSoc(0.5)
          .finalSoc(0.5)
          .build();

  private final Injector injector =
      Guice.createInjector(Modules.override(new PhevModule()).with(new BandedCouplingModule(1e-8)));

  /** The demand is 1, and the battery gives m + 0.2·m² for a motor power of m = 1 − u. */
  private final ControlProblem.Builder steadyDrive =
      ControlProblem.horizon(20)
          .initialState(11)
          .inputMap(Quadratic.of(new double[] {-0.2}, new double[] {1.4}, new double[] {-1.2}))
          .inputCost(Quadratic.linear(1))
          .inputBounds(0, 2)
          .stateBounds(0, 12);

  @Test
  void theHybridsUpdatesSpreadTheChargeEvenlyOverASteadyDrive() {
    Solution plan = injector.getInstance(Admm.class).solverFor(steadyDrive.build()).solve();

    assertThat(injector.getInstance(InputSubproblem.class)).isInstanceOf(CubicRootInputs.class);
    assertThat(injector.getInstance(StateSubproblem.class)).isInstanceOf(ProjectionStates.class);
    assertThat(plan.status()).isEqualTo(Status.SOLVED);
    assertThat(plan.objective()).isCloseTo(20 * 0.5, within(2e-5));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void admmMakesTheDefaultPlanAndAutoGetsTheSameFuelWithoutIt(boolean withMaps) {
    Trip trip = withMaps ? geared : this.trip;
    TripPlan plan = plannerWith(binder -> {}).plan(trip);
    TripPlan auto =
        plannerWith(
                binder ->
                    binder
                        .bind(Settings.class)
                        .toInstance(TripPlanner.defaultSettings().withMethod(Settings.Method.AUTO)))
            .plan(trip);

    assertThat(plan.method()).isIn("admm", "newton");
    assertThat(plan.passes().get("admm")).isGreaterThan(5);
    assertThat(auto.method()).isEqualTo("priceSearch");
    assertThat(auto.passes()).containsEntry("admm", 0);
    assertThat(plan.drive().fuelLitres())
        .isCloseTo(auto.drive().fuelLitres(), withinPercentage(0.01))
        .isCloseTo(Baselines.dynamicProgramming(trip).fuelLitres(), withinPercentage(0.3));
  }

  @ParameterizedTest
  @CsvSource({
    "inputs, false",
    "inputs, true",
    "states, false",
    "states, true",
    "coupling, false",
    "coupling, true",
    "recursion, false",
    "recursion, true"
  })
  void aBrokenPartMakesTheDefaultTripFailOrChange(String part, boolean withMaps) {
    requireABrokenPartToShow(part, withMaps ? geared : trip);
  }

  @ParameterizedTest
  @CsvSource({
    "MILD, inputs",
    "SERIES, states",
    "SERIES, inputs",
    "FUEL_CELL, coupling",
    "POWER_SPLIT, inputs",
    "POWER_SPLIT, states"
  })
  void everyLayoutIsPlannedThroughTheParts(SyntheticVehicle layout, String part) {
    requireABrokenPartToShow(
        part,
        Trip.builder(layout.vehicle(), DriveCycle.nedc()).initialSoc(0.5).finalSoc(0.5).build());
  }

  @Test
  void theModulesControllersUseTheBoundParts() {
    Module capped =
        binder ->
            binder
                .bind(InputSubproblem.class)
                .toProvider((Provider<InputSubproblem>) () -> new Capped(false));
    TripController.Factory factory =
        Guice.createInjector(Modules.override(new PhevModule()).with(capped))
            .getInstance(TripController.Factory.class);
    double[] speeds = new double[401];
    Arrays.fill(speeds, 30);
    Trip cruise =
        Trip.builder(BuiltInVehicle.VOLT.vehicle(), DriveCycle.of(speeds))
            .model(VehicleModel.FITS)
            .initialSoc(0.5)
            .finalSoc(0.45)
            .build();

    assertThat(factory.create(cruise).step(0.5, 30, cruise.wheelKw(0)).engineKw())
        .isLessThan(CAP + 1e-3);
    assertThat(new TripPlanner().controller(cruise).step(0.46, 30, cruise.wheelKw(0)).engineKw())
        .isGreaterThan(CAP + 3);
  }

  private static void requireABrokenPartToShow(String part, Trip trip) {
    // A broken part may never converge. A sound one needs far fewer iterations than these.
    Settings settings = TripPlanner.defaultSettings().withMaxIterations(2000);
    Module limited = binder -> binder.bind(Settings.class).toInstance(settings);
    TripPlan sound = plannerWith(limited).plan(trip);
    TripPlanner planner = plannerWith(Modules.combine(limited, BrokenParts.binding(part)));

    assertThat(sound.status()).isEqualTo(Status.LOCAL);
    assertThat(sound.method()).isIn("admm", "newton");
    try {
      TripPlan broken = planner.plan(trip);
      assertThat(
              broken.status() != Status.LOCAL
                  || Math.abs(broken.drive().fuelLitres() / sound.drive().fuelLitres() - 1) > 1e-3)
          .as("%s with %s L", broken.status(), broken.drive().fuelLitres())
          .isTrue();
    } catch (SolverPartException refusal) {
      assertThat(refusal).hasMessageContaining("BrokenParts");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theStepsOfAClosedLoopComeFromTheParts(boolean withMaps) {
    TripPlan driven =
        plannerWith(binder -> {})
            .drive(withMaps ? geared : trip, ClosedLoop.receding(60).withForecastError(0.1, 1));

    assertThat(driven.method()).isIn("admm", "newton");
  }

  @Test
  void theBoundStoppingRuleEndsTheSolveOfTheSchedule() {
    StoppingRule rough = StoppingRules.certified(1e-2);
    TripPlan plan =
        plannerWith(binder -> binder.bind(StoppingRule.class).toInstance(rough)).plan(trip);

    assertThat(plan.status()).isEqualTo(Status.STOPPED);
    assertThat(plan.method()).isIn("admm", "newton");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPartThatCapsTheEngineChangesTheTripInOpenAndClosedLoop(boolean claimsToMatch) {
    TripPlanner planner =
        plannerWith(
            binder ->
                binder
                    .bind(InputSubproblem.class)
                    .toProvider((Provider<InputSubproblem>) () -> new Capped(claimsToMatch)));
    Trip trip =
        Trip.builder(BuiltInVehicle.PRIUS_PRIME.firstRelease(), DriveCycle.nedc())
            .model(VehicleModel.FITS)
            .initialSoc(0.5)
            .finalSoc(0.5)
            .build();
    TripPlan free = new TripPlanner().plan(trip);
    TripPlan capped = planner.plan(trip);

    assertThat(mostPower(free)).isGreaterThan(CAP + 5);
    assertThat(mostPower(capped)).isCloseTo(CAP, within(1e-3));
    assertThat(capped.drive().fuelLitres()).isGreaterThan(1.002 * free.drive().fuelLitres());
    assertThat(capped.gap()).isBetween(0.0, 0.005);
    assertThat(capped.drive().finalSoc()).isGreaterThan(trip.finalSoc() - 1e-6);
    assertThat(mostPower(planner.drive(trip, ClosedLoop.receding(100))))
        .isCloseTo(CAP, within(1e-3));
  }

  @Test
  void aPartCapsAnEngineWithMapsToTheErrorOfTheFitsEvenIfTheRuleIsThenCheaper() {
    TripPlanner planner =
        plannerWith(
            binder ->
                binder
                    .bind(InputSubproblem.class)
                    .toProvider((Provider<InputSubproblem>) () -> new Capped(false)));
    Trip charging =
        Trip.builder(MappedVehicle.synthetic(), DriveCycle.nedc())
            .initialSoc(0.5)
            .finalSoc(0.55)
            .build();

    TripPlan capped = planner.plan(charging);

    assertThat(mostPower(capped)).isCloseTo(CAP, withinPercentage(2));
    assertThat(capped.drive().fuelLitres()).isGreaterThan(Baselines.cdcs(charging).fuelLitres());
  }

  private static double mostPower(TripPlan plan) {
    return IntStream.range(0, plan.trip().cycle().durationSeconds())
        .mapToDouble(plan.drive()::engineKw)
        .max()
        .orElseThrow();
  }

  private static TripPlanner plannerWith(Module overrides) {
    return Guice.createInjector(Modules.override(new PhevModule()).with(overrides))
        .getInstance(TripPlanner.class);
  }

  /** Clips the answer of the usual part. */
  private static final class Capped implements InputSubproblem {
    private final InputSubproblem usual = new CubicRootInputs();
    private final boolean claimsToMatch;
    private FlatProblem problem;

    Capped(boolean claimsToMatch) {
      this.claimsToMatch = claimsToMatch;
    }

    @Override
    public void prepare(FlatProblem problem) {
      this.problem = problem;
      usual.prepare(problem);
    }

    @Override
    public void minimise(
        double[] target, double[] penalty, double[] u, double[] v, double[] sensitivity) {
      usual.minimise(target, penalty, u, v, sensitivity);
      for (int k = 0; k < problem.stages(); k++) {
        if (u[k] > CAP) {
          u[k] = CAP;
          v[k] = problem.inputMap(k, 0, CAP);
          sensitivity[k] = 0;
        }
      }
    }

    @Override
    public double cost(double[] u) {
      return usual.cost(u);
    }

    @Override
    public boolean matchesProblem() {
      return claimsToMatch;
    }
  }

  @Test
  void theProjectionRefusesACostThatNeedsASearch() {
    ControlProblem problem = steadyDrive.stateCost((k, i, x) -> Math.exp(-x)).build();

    assertThatThrownBy(() -> injector.getInstance(Admm.class).solverFor(problem).solve())
        .hasMessageStartingWith("stateCost");
  }
}
