package org.admm.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * A small convex programme, solved by a dense log-barrier method that shares nothing with the
 * product. An affine form is an array of coefficients, with its constant last.
 */
final class DenseReference {
  /** Constraints are loosened by this much, so that a feasible set always has an interior. */
  private static final double ROOM = 1e-9;

  /** The term weight·form^power of the cost, with a power of 1, 2 or 4. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Term(double weight, double[] form, int power) {}

  /** The constraint Σ squares² + form ≤ 0. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Limit(List<double[]> squares, double[] form) {}

  /**
   * The outcome.
   *
   * @param violation the least amount by which every constraint must be loosened
   */
  record Answer(double violation, double cost) {}

  private final int size;
  private final List<Term> terms = new ArrayList<>();
  private final List<Limit> limits = new ArrayList<>();
  private final List<double[]> equalities = new ArrayList<>();
  private int used;

  DenseReference(int mostVariables) {
    size = mostVariables;
  }

  /** Returns a new variable. It is kept within ±1000, which no optimum here comes near. */
  double[] variable() {
    double[] form = constant(0);
    form[used++] = 1;
    limits.add(new Limit(List.of(), sum(constant(-1), 1e-3, form)));
    limits.add(new Limit(List.of(), sum(constant(-1), -1e-3, form)));
    return form;
  }

  double[] constant(double value) {
    double[] form = new double[size + 1];
    form[size] = value;
    return form;
  }

  static double[] sum(double[] first, double factor, double[] second) {
    return Family.each(first.length, i -> first[i] + factor * second[i]);
  }

  void cost(double weight, double[] form, double target, int power) {
    if (weight != 0) {
      terms.add(new Term(weight, sum(form, 1, constant(-target)), power));
    }
  }

  void bound(double[] form, double lower, double upper) {
    bound(form, lower, upper, Double.POSITIVE_INFINITY, 0);
  }

  /** With a finite penalty, or a positive one per square, a form may leave its bounds. */
  void bound(double[] form, double lower, double upper, double penalty, double perSquare) {
    double[] slack = constant(0);
    if (Double.isFinite(penalty) || perSquare > 0) {
      slack = variable();
      cost(Double.isFinite(penalty) ? penalty : 0, slack, 0, 1);
      cost(perSquare, slack, 0, 2);
      limits.add(new Limit(List.of(), sum(constant(0), -1, slack)));
    } else if (lower == upper) {
      equalities.add(sum(form, 1, constant(-lower)));
      return;
    }
    if (Double.isFinite(upper)) {
      limits.add(new Limit(List.of(), sum(sum(form, 1, constant(-upper)), -1, slack)));
    }
    if (Double.isFinite(lower)) {
      limits.add(new Limit(List.of(), sum(sum(constant(lower), -1, form), -1, slack)));
    }
  }

  void ball(List<double[]> forms, double radius) {
    limits.add(new Limit(forms, constant(-radius * radius)));
  }

  Answer solve() {
    // The equalities leave z = origin + basis·w. The last variable of w loosens every constraint.
    var rows = new Array2DRowRealMatrix(Math.max(used, equalities.size()), used);
    var right = new ArrayRealVector(rows.getRowDimension());
    for (int e = 0; e < equalities.size(); e++) {
      rows.setRow(e, Arrays.copyOf(equalities.get(e), used));
      right.setEntry(e, -equalities.get(e)[size]);
    }
    var svd = new SingularValueDecomposition(rows);
    int rank = (int) Arrays.stream(svd.getSingularValues()).filter(value -> value > 1e-9).count();
    var origin = new ArrayRealVector(used);
    for (int i = 0; i < rank; i++) {
      origin.combineToSelf(
          1,
          svd.getU().getColumnVector(i).dotProduct(right) / svd.getSingularValues()[i],
          svd.getV().getColumnVector(i));
    }
    double miss = rows.operate(origin).subtract(right).getLInfNorm();
    int free = used - rank;
    UnaryOperator<double[]> reduce =
        form -> {
          var coefficients = new ArrayRealVector(form, 0, used);
          return Family.each(
              free + 2,
              i ->
                  i < free
                      ? svd.getV().getColumnVector(rank + i).dotProduct(coefficients)
                      : i == free ? 0 : form[size] + origin.dotProduct(coefficients));
        };
    List<Limit> reduced =
        limits.stream()
            .map(
                limit ->
                    new Limit(
                        limit.squares.stream().map(reduce).toList(), reduce.apply(limit.form)))
            .toList();
    reduced.forEach(limit -> limit.form[free] = -1);
    double[] w = new double[free + 2];
    w[free + 1] = 1;
    w[free] = 1 + reduced.stream().mapToDouble(limit -> value(limit, w)).max().orElseThrow();
    double[] loosening = Family.each(free + 2, i -> i == free ? 1 : 0);
    for (double t = 1; t < 1e12 && w[free] > -1e-3; t *= 8) {
      centre(List.of(new Term(1, loosening, 1)), reduced, t, w, free + 1);
    }
    double violation = Math.max(miss, w[free]);
    if (violation > 1e-6) {
      return new Answer(violation, Double.POSITIVE_INFINITY);
    }
    w[free] = Math.max(0, w[free]) + ROOM;
    List<Term> cost =
        terms.stream()
            .map(term -> new Term(term.weight, reduce.apply(term.form), term.power))
            .toList();
    for (double t = 0.1; t < 1e12 && free > 0; t *= 8) {
      centre(cost, reduced, t, w, free);
    }
    return new Answer(
        violation,
        cost.stream()
            .mapToDouble(term -> term.weight * Math.pow(dot(term.form, w), term.power))
            .sum());
  }

  /** Minimises t·cost − Σ log(−limit) over the first entries of w, by damped Newton steps. */
  private static void centre(List<Term> cost, List<Limit> limits, double t, double[] w, int count) {
    for (int iteration = 0; iteration < 200; iteration++) {
      double[] gradient = new double[count];
      double[][] hessian = new double[count][count];
      for (Term term : cost) {
        double at = dot(term.form, w);
        double scale = t * term.weight * term.power;
        add(
            term.form,
            scale * Math.pow(at, term.power - 1),
            term.power == 1 ? 0 : scale * (term.power - 1) * Math.pow(at, term.power - 2),
            gradient,
            hessian);
      }
      for (Limit limit : limits) {
        double inverse = -1 / value(limit, w);
        double[] slope = limit.form;
        for (double[] square : limit.squares) {
          slope = sum(slope, 2 * dot(square, w), square);
          add(square, 0, 2 * inverse, gradient, hessian);
        }
        add(slope, inverse, inverse * inverse, gradient, hessian);
      }
      for (int i = 0; i < count; i++) {
        hessian[i][i] *= 1 + 1e-14;
      }
      var step =
          new LUDecomposition(new Array2DRowRealMatrix(hessian, false), 0)
              .getSolver()
              .solve(new ArrayRealVector(gradient, false));
      double decrement = Math.sqrt(Math.abs(step.dotProduct(new ArrayRealVector(gradient, false))));
      double[] direction = Arrays.copyOf(step.toArray(), w.length);
      double length = 1;
      while (length > 1e-9
          && !(change(cost, limits, t, w, sum(w, -length, direction))
              < -0.1 * length * decrement * decrement)) {
        length /= 2;
      }
      if (!(decrement > 1e-2 && length > 1e-9)) {
        return;
      }
      System.arraycopy(sum(w, -length, direction), 0, w, 0, count);
    }
  }

  /** Returns the change of the barrier function, which is NaN outside the limits. */
  private static double change(
      List<Term> cost, List<Limit> limits, double t, double[] from, double[] to) {
    double sum = 0;
    for (Term term : cost) {
      sum +=
          t
              * term.weight
              * (Math.pow(dot(term.form, to), term.power)
                  - Math.pow(dot(term.form, from), term.power));
    }
    for (Limit limit : limits) {
      sum -= Math.log(value(limit, to) / value(limit, from));
    }
    return sum;
  }

  private static void add(
      double[] form, double slope, double bend, double[] gradient, double[][] hessian) {
    for (int i = 0; i < gradient.length; i++) {
      gradient[i] += slope * form[i];
      for (int j = 0; form[i] != 0 && j < gradient.length; j++) {
        hessian[i][j] += bend * form[i] * form[j];
      }
    }
  }

  private static double value(Limit limit, double[] w) {
    double sum = dot(limit.form, w);
    for (double[] square : limit.squares) {
      sum += dot(square, w) * dot(square, w);
    }
    return sum;
  }

  private static double dot(double[] form, double[] w) {
    double sum = 0;
    for (int i = 0; i < w.length; i++) {
      sum += form[i] * w[i];
    }
    return sum;
  }
}
