package org.admm.examples.report;

import java.util.List;
import org.admm.core.nonlinear.NonlinearPlant;

/** What a problem calls its variables. Where a list is empty, they go by their numbers. */
public record Names(List<String> states, List<String> inputs, List<String> outputs) {
  public static final Names NONE = new Names(List.of(), List.of(), List.of());

  public static Names of(NonlinearPlant plant) {
    return new Names(plant.states(), plant.inputs(), plant.outputs());
  }

  /** Returns the name at an index, or else the index. */
  public static String at(List<String> names, int index) {
    return names.isEmpty() ? String.valueOf(index) : names.get(index);
  }

  public String state(int i) {
    return at(states, i);
  }

  public String input(int j) {
    return at(inputs, j);
  }

  public String output(int i) {
    return at(outputs, i);
  }
}
