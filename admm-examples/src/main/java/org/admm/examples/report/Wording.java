package org.admm.examples.report;

import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.admm.api.Conflict;
import org.admm.api.Modes;
import org.admm.api.Solution;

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
    return ran.isEmpty() ? "none; it ended at the starting point" : ran;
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

  private static String name(String method) {
    return switch (method) {
      case "admm" -> "ADMM";
      case "newton" -> "Newton";
      default -> method.replaceAll("\\p{Lu}", " $0").toLowerCase(Locale.ROOT);
    };
  }
}
