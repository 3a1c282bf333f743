package org.admm.examples.report;

import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.admm.api.Conflict;
import org.admm.api.Modes;
import org.admm.api.Solution;
import org.admm.phev.trip.Trip;
import org.admm.phev.trip.TripPlan;

/** Parts of a result in words, for the terminal and the page alike. */
public final class Wording {
  private Wording() {}

  /** Returns, say, "ADMM 12, Newton 2". */
  public static String passes(Map<String, Integer> passes) {
    String ran =
        passes.entrySet().stream()
            .filter(method -> method.getValue() > 0)
            .map(method -> name(method.getKey()) + " " + method.getValue())
            .collect(Collectors.joining(", "));
    return ran.isEmpty() ? "none" : ran;
  }

  /** Returns who did what, and the passes, as the sentences of a page. */
  static String methods(String authors, Map<String, Integer> passes) {
    return Character.toUpperCase(authors.charAt(0))
        + authors.substring(1)
        + ". Passes: "
        + passes(passes)
        + ".";
  }

  /** Says which methods chose the modes, if any did, and which produced the inputs. */
  public static String authors(Solution solution) {
    String chose = searches(solution.passes());
    String inputs = "the inputs are " + origin(solution.method(), solution.passes());
    return chose.isEmpty() ? inputs : chose + " chose the modes; " + inputs;
  }

  /** Says the same of a trip, or that the rule's drive was taken. */
  public static String authors(TripPlan plan) {
    if (plan.method().equals(TripPlan.RULE)) {
      return plan.passes().values().stream().allMatch(count -> count == 0)
          ? "the CD-CS rule's drive burns no fuel, so no solver ran"
          : "the CD-CS rule's drive is shown, since it uses less fuel than the solver's plan";
    }
    String chose = searches(plan.passes());
    String split = "the power split is " + origin(plan.method(), plan.passes());
    return chose.isEmpty()
        ? split
        : chose
            + " chose when the engine runs"
            + (plan.trip().hybrid().ratings().gears() > 1 ? gears(plan) : "; ")
            + split;
  }

  private static String gears(TripPlan plan) {
    Trip trip = plan.trip();
    boolean limited =
        trip.minimumRunSeconds() > 1 || trip.minimumGearSeconds() > 1 || trip.largestShift() > 0;
    return limited || plan.stepSeconds().isPresent()
        ? ", and a shortest path at its prices the gears; "
        : " and the gears; ";
  }

  /** Returns, say, "off: 60, on: 36 of the stages, with 8 switches". */
  public static String schedule(Solution solution, int input, Modes modes) {
    int[] stages = new int[modes.choices().size()];
    int switches = 0;
    for (int k = 0, before = modes.initial();
        k < solution.stages();
        before = solution.mode(k++, input)) {
      stages[solution.mode(k, input)]++;
      switches += solution.mode(k, input) == before ? 0 : 1;
    }
    return IntStream.range(0, stages.length)
            .mapToObj(
                mode ->
                    modes.choices().get(mode).name().replaceAll("\\p{Cntrl}", "?")
                        + ": "
                        + stages[mode])
            .collect(Collectors.joining(", "))
        + " of the stages, with "
        + switches
        + (switches == 1 ? " switch" : " switches");
  }

  /** Returns, say, "output 2". */
  public static String constraint(Conflict conflict) {
    return switch (conflict.kind()) {
      case MODE -> "the schedule of input " + conflict.entry();
      case SET -> "a set";
      case RATE -> "the rate of input " + conflict.entry();
      case STATE -> "state " + conflict.entry();
      case OUTPUT -> "output " + conflict.entry();
    };
  }

  /** A beam search without a relaxation looks for a basin of a curved map, not for modes. */
  private static String searches(Map<String, Integer> passes) {
    boolean isRelaxed = passes.containsKey("relaxation") || passes.containsKey("branchAndBound");
    return Stream.of("priceSearch", "branchAndBound", "relaxation", "beamSearch", "localSearch")
        .filter(passes::containsKey)
        .filter(search -> !search.equals("beamSearch") || isRelaxed)
        .map(search -> (search.equals("branchAndBound") ? "" : "the ") + name(search))
        .collect(Collectors.joining(" and "));
  }

  private static String origin(String method, Map<String, Integer> passes) {
    return switch (method) {
      case "" -> "the solver's starting point";
      case "admm" -> "from ADMM";
      case "sqp" -> "from sequential quadratic programming";
      case "newton" ->
          passes.getOrDefault("admm", 0) > 0
              ? "from ADMM, finished by Newton steps"
              : "from Newton steps";
      case "prices" -> "from the price search";
      case "modes" -> "from a search of the input set's pieces";
      default -> "from the " + name(method);
    };
  }

  private static String name(String method) {
    return switch (method) {
      case "admm" -> "ADMM";
      case "newton" -> "Newton";
      case "sqp" -> "SQP";
      default -> method.replaceAll("\\p{Lu}", " $0").toLowerCase(Locale.ROOT);
    };
  }
}
