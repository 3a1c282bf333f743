package org.admm.core.internal.expression;

/** What a node of a {@link Graph} computes from its operands. */
public enum Op {
  CONSTANT(0, ""),
  VARIABLE(0, ""),
  ADD(2, ""),
  SUBTRACT(2, ""),
  MULTIPLY(2, ""),
  DIVIDE(2, ""),
  NEGATE(1, ""),
  POWER(2, "pow"),
  SIN(1, "sin"),
  COS(1, "cos"),
  TAN(1, "tan"),
  ATAN(1, "atan"),
  ATAN2(2, "atan2"),
  TANH(1, "tanh"),
  EXP(1, "exp"),
  LOG(1, "log"),
  SQRT(1, "sqrt"),
  /** 1/a, but 0 at 0. Only derivatives use it: see {@link Singular}. */
  RECIPROCAL(1, "reciprocal"),
  /** The same for a^b. */
  FINITE_POWER(2, "power"),
  /** A {@link Lookup}, or one of its derivatives. */
  LOOKUP(2, "");

  final int operands;

  /** The method of {@link Math} or {@link Singular} that computes it, if any. */
  final String method;

  Op(int operands, String method) {
    this.operands = operands;
    this.method = method;
  }

  double apply(double a, double b) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case NEGATE -> -a;
      case POWER -> Math.pow(a, b);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case ATAN -> Math.atan(a);
      case ATAN2 -> Math.atan2(a, b);
      case TANH -> Math.tanh(a);
      case EXP -> Math.exp(a);
      case LOG -> Math.log(a);
      case SQRT -> Math.sqrt(a);
      case RECIPROCAL -> Singular.reciprocal(a);
      case FINITE_POWER -> Singular.power(a, b);
      case CONSTANT, VARIABLE, LOOKUP -> throw new IllegalStateException(this + " has no formula");
    };
  }
}
