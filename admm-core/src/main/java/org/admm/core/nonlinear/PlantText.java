package org.admm.core.nonlinear;

import java.util.List;
import java.util.Map;

/**
 * A plant's equations in the syntax of problem files. They compute what was stated, but constants
 * are folded and terms may be in another order.
 *
 * @param dynamics for each state, its derivative if the plant has a period, or else its next value
 * @param outputs the value of each output
 * @param definitions the named parts that the texts use
 * @param tables the tables that the texts call
 * @param integrator the method for a plant with a period
 * @param steps its steps in a period
 */
public record PlantText(
    List<String> dynamics,
    List<String> outputs,
    Map<String, String> definitions,
    Map<String, LookupTable> tables,
    Integrator integrator,
    int steps) {}
