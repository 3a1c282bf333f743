package org.admm.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.admm.api.InvalidProblemException;
import org.admm.linalg.internal.Vectors;

/**
 * What a controller carries from one step to the next, as named arrays of numbers: past inputs,
 * modes and their counts, estimates and the last plan. It holds none of the problem's data, so the
 * controller that takes it may be tuned differently. Immutable. {@code MemoryFile} saves it.
 */
public final class Memory {
  private final Map<String, double[]> parts;

  private Memory(Map<String, double[]> parts) {
    this.parts = parts;
  }

  /** Returns a memory with no parts. */
  public static Memory empty() {
    return new Memory(Map.of());
  }

  /**
   * Returns this memory with a part added or replaced. A controller ignores parts that are not its
   * own, so a program may keep its own state beside them.
   *
   * @throws InvalidProblemException if a number is not finite
   */
  public Memory with(String name, double... values) {
    int fault = Vectors.firstNotFinite(values, values.length);
    if (fault >= 0) {
      throw new InvalidProblemException(
          "memory." + name, "entry " + fault + " is " + values[fault] + "; it must be finite");
    }
    Map<String, double[]> changed = new LinkedHashMap<>(parts);
    changed.put(name, values.clone());
    return new Memory(changed);
  }

  /** Returns the names of the parts. */
  public Set<String> names() {
    return Collections.unmodifiableSet(parts.keySet());
  }

  /**
   * Returns a copy of a part.
   *
   * @throws InvalidProblemException if there is none of that name
   */
  public double[] get(String name) {
    double[] values = parts.get(name);
    if (values == null) {
      throw new InvalidProblemException(
          "memory." + name, "it is missing; the memory is of another kind of controller");
    }
    return values.clone();
  }

  /** The same, and also throws unless the part has this length. */
  public double[] get(String name, int length) {
    double[] values = get(name);
    if (values.length != length) {
      throw new InvalidProblemException(
          "memory." + name,
          ("expected " + length + " numbers but found " + values.length)
              + "; the memory is of another kind of controller");
    }
    return values;
  }
}
