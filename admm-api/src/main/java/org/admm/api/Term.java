package org.admm.api;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A function in a problem, which either its fields or a {@link StageFunction} state. */
enum Term {
  INPUT_MAP(Field.INPUT_MAP_QUADRATIC, Field.INPUT_MAP_LINEAR, Field.INPUT_MAP_CONSTANT),
  INPUT_COST(Field.INPUT_COST_QUADRATIC, Field.INPUT_COST_LINEAR, Field.INPUT_COST_CONSTANT),
  STATE_COST(Field.STATE_COST_QUADRATIC, Field.STATE_COST_LINEAR, Field.STATE_COST_CONSTANT);

  final Field quadratic;
  final Field linear;
  final Field constant;

  Term(Field quadratic, Field linear, Field constant) {
    this.quadratic = quadratic;
    this.linear = linear;
    this.constant = constant;
  }

  /** Returns the function that a field belongs to, if any. */
  static @Nullable Term of(ProblemField field) {
    if (field instanceof ExtraField extra) {
      return switch (extra) {
        case INPUT_COST_TARGET, INPUT_COST_MATRIX -> INPUT_COST;
        case STATE_COST_TARGET, STATE_COST_MATRIX -> STATE_COST;
        default -> null;
      };
    }
    return switch ((Field) field) {
      case INPUT_MAP_QUADRATIC, INPUT_MAP_LINEAR, INPUT_MAP_CONSTANT -> INPUT_MAP;
      case INPUT_COST_QUADRATIC, INPUT_COST_LINEAR, INPUT_COST_CONSTANT -> INPUT_COST;
      case STATE_COST_QUADRATIC, STATE_COST_LINEAR, STATE_COST_CONSTANT -> STATE_COST;
      default -> null;
    };
  }

  /** Returns the cost whose target a field takes in when the square is multiplied out, if any. */
  static @Nullable Term foldedInto(ProblemField field) {
    Term term = of(field);
    return term != null && term != INPUT_MAP && (field == term.linear || field == term.constant)
        ? term
        : null;
  }

  /** Of a cost only. */
  ExtraField target() {
    return this == INPUT_COST ? ExtraField.INPUT_COST_TARGET : ExtraField.STATE_COST_TARGET;
  }

  /** Of a cost only. */
  ExtraField matrix() {
    return this == INPUT_COST ? ExtraField.INPUT_COST_MATRIX : ExtraField.STATE_COST_MATRIX;
  }

  /** Returns what multiplying out weight·(t − target)² adds to the linear or the constant field. */
  double share(ProblemField field, double weight, double target) {
    return field == linear ? -2 * weight * target : weight * target * target;
  }

  /** Throws if a field is set that a function has replaced. */
  static void requireInUse(ProblemField field, Map<Term, StageFunction> functions) {
    Term term = of(field);
    if (term != null && functions.containsKey(term)) {
      throw new InvalidProblemException(
          field.path(),
          "it would have no effect, because a function states this part of the problem");
    }
  }
}
