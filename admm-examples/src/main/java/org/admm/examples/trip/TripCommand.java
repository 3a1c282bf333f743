package org.admm.examples.trip;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.admm.examples.cli.BadInputException;
import org.admm.examples.cli.ExitCode;
import org.admm.examples.cli.Heartbeat;
import org.admm.examples.cli.IterationLog;
import org.admm.examples.cli.TextTable;
import org.admm.examples.cycle.CycleOptions;
import org.admm.examples.vehicle.VehicleChoice;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.trip.ClosedLoop;
import org.admm.phev.trip.Trip;
import org.admm.phev.vehicle.VehicleModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code admm trip}. */
@Command(
    name = "trip",
    description =
        "Plan a plug-in hybrid's trip for the least fuel, beside the usual rule and ECMS.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "Examples:%n",
    footer = {
      "  admm trip nedc --laps 6",
      "  admm trip nedc --laps 12 --vehicle all",
      "  admm trip nedc --vehicle synthetic --soc 0.3 --dp",
      "  admm trip commute.csv --soc 0.4 --report trip.html"
    })
public final class TripCommand implements Callable<Integer> {
  /** A shrinking horizon costs the square of its length; beyond this it takes minutes. */
  private static final int LONG_SHRINKING_SECONDS = 30_000;

  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "CYCLE",
      arity = "1..*",
      description = "A drive-cycle file, or nedc. Several cycles or vehicles give one table.")
  List<String> cycleNames;

  @Option(
      names = "--vehicle",
      paramLabel = "NAME|FILE",
      description = {
        "A vehicle file, or " + VehicleChoice.NAMES + ", or all for the four real cars.",
        "It may be repeated. Default: prius-prime."
      })
  List<String> vehicleNames = List.of("prius-prime");

  @Mixin TripOptions options;
  @Mixin PriceOptions prices;

  @Mixin PlannerOptions planner;

  @Option(
      names = "--dp",
      description = "Also run dynamic programming, and time it and the plan after a warm-up.")
  boolean withDp;

  @Mixin TripFiles files;
  @Mixin CycleOptions cycleOptions;

  @Option(names = "--json", description = "Print the whole result as one JSON object.")
  boolean json;

  @Option(names = "--verbose", description = "Print a line per iteration, on standard error.")
  boolean verbose;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    ClosedLoop loop = options.closedLoop(err);
    List<VehicleChoice> vehicles = VehicleChoice.resolve(vehicleNames, err);
    if (options.model == VehicleModel.FITS) {
      vehicles.forEach(choice -> choice.warnOfFits(err));
    }
    files.claim(inputs(vehicles), cycleNames.size() * vehicles.size());
    Admm admm = planner.solver();
    boolean several = cycleNames.size() > 1 || vehicles.size() > 1;
    if (verbose && (several || withDp)) {
      throw new BadInputException("--verbose takes one cycle and one vehicle, and no --dp");
    }
    if (several) {
      return runAll(vehicles, admm, loop, out, err);
    }
    Admm observed = verbose ? admm.observedBy(new IterationLog(err)) : admm;
    Trip trip = trip(vehicles.get(0), load(cycleNames.get(0), loop, err));
    TripOutcome outcome =
        new Heartbeat(err, () -> activity(loop))
            .during(() -> TripOutcome.of(title(cycleNames.get(0)), trip, loop, withDp, observed));
    tellShortfall(outcome, err);
    files.write(outcome, admm, err);
    if (json) {
      TripJson.print(out, outcome);
    } else {
      TripSummary.print(out, outcome, options.laps);
    }
    return ExitCode.of(outcome.status());
  }

  private int runAll(
      List<VehicleChoice> vehicles,
      Admm admm,
      @Nullable ClosedLoop loop,
      PrintWriter out,
      PrintWriter err) {
    List<DriveCycle> cycles = new ArrayList<>();
    for (String name : cycleNames) {
      cycles.add(load(name, loop, err));
    }
    // A flag that does not suit one of the vehicles is refused before the work starts.
    for (VehicleChoice choice : vehicles) {
      cycles.forEach(cycle -> trip(choice, cycle.between(0, 1)));
    }
    long start = System.nanoTime();
    int count = cycles.size() * vehicles.size();
    var done = new AtomicInteger();
    Stream<TripOutcome> planning =
        IntStream.range(0, count)
            .parallel()
            .mapToObj(
                i -> {
                  int cycle = i / vehicles.size();
                  Trip trip = trip(vehicles.get(i % vehicles.size()), cycles.get(cycle));
                  TripOutcome outcome =
                      TripOutcome.of(title(cycleNames.get(cycle)), trip, loop, withDp, admm);
                  done.incrementAndGet();
                  return outcome;
                });
    List<TripOutcome> outcomes =
        new Heartbeat(err, () -> activity(loop) + ", " + done + " of " + count + " trips done")
            .during(planning::toList);
    double seconds = (System.nanoTime() - start) / 1e9;
    Status worst = Status.SOLVED;
    for (TripOutcome outcome : outcomes) {
      tellShortfall(outcome, err);
      if (ExitCode.of(worst) == ExitCode.OK && outcome.status() != Status.SOLVED) {
        worst = outcome.status();
      }
    }
    files.writeSweep(outcomes);
    if (json) {
      TripJson.printAll(out, worst, seconds, outcomes);
    } else {
      TripSummary.printAll(out, seconds, outcomes, withDp);
    }
    return ExitCode.of(worst);
  }

  private Trip trip(VehicleChoice choice, DriveCycle cycle) {
    return options.trip(choice, prices.applyTo(cycle, choice.vehicle().fuel()));
  }

  private String activity(@Nullable ClosedLoop loop) {
    return (loop == null ? "planning" : "driving in closed loop")
        + (withDp ? " and running dynamic programming" : "");
  }

  private DriveCycle load(String name, @Nullable ClosedLoop loop, PrintWriter err) {
    DriveCycle cycle = options.withLaps(name, cycleOptions.load(name, err), err);
    if (loop != null && loop.horizonSeconds().isEmpty()) {
      long driving =
          IntStream.range(0, cycle.durationSeconds()).filter(step -> !cycle.parked(step)).count();
      if (driving > LONG_SHRINKING_SECONDS) {
        err.println(
            "admm: a shrinking horizon over " + driving + " s is slow; --mpc receding is quick");
      }
    }
    return cycle;
  }

  private List<Path> inputs(List<VehicleChoice> vehicles) {
    List<Path> inputs = new ArrayList<>();
    for (String name : cycleNames) {
      inputs.add(Path.of(name));
    }
    for (VehicleChoice choice : vehicles) {
      inputs.addAll(choice.files());
    }
    return inputs;
  }

  private String title(String cycleName) {
    String name = String.valueOf(Path.of(cycleName).getFileName());
    return options.laps == 1 ? name : String.format("%s x %s", name, options.laps);
  }

  private static void tellShortfall(TripOutcome outcome, PrintWriter err) {
    Lack lack = outcome.lack().orElse(null);
    if (lack != null) {
      String trip = outcome.trip().hybrid().name() + " on " + outcome.cycleName();
      err.println("admm: " + TextTable.printable(trip) + ": " + lack.describe());
    }
  }
}
