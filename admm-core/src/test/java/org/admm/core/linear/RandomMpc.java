package org.admm.core.linear;

import static org.admm.core.linear.PlantTest.matrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.admm.core.linear.DenseProgram.Values;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * A random problem with every feature of {@link LinearMpc}, which it can also cost by simulation.
 * Its bounds lie close around one plan, so it is feasible and many of them are active.
 */
@SuppressWarnings("ArrayRecordComponent")
final class RandomMpc {
  static final int STATES = 3;
  static final int INPUTS = 2;
  static final int OUTPUTS = 2;
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** The matrices of one stage. Only the second output may have a D. */
  private record Stage(double[][] a, double[][] b, double[][] g, double[][] c, double[][] d) {
    Plant plant() {
      return Plant.discrete(a, b).withDisturbances(g).withOutputs(c, d);
    }
  }

  /** A row for each stage. */
  private record Box(double[][] lower, double[][] upper) {}

  /** Row k of each is what stage k's costs and bounds apply to. */
  record Run(double[][] u, double[][] rates, double[][] x, double[][] y) {}

  final int stages;
  double[] start;

  /** The inputs that were applied before now, the oldest first. */
  final List<double[]> applied = new ArrayList<>();

  private final Random random;
  private final int[] delays;
  private final int[] blocks;
  private final boolean feedsThrough;
  private final RealMatrix q;
  private final RealMatrix r;
  private final RealMatrix p;
  private final double[] outputWeights;
  private final double[] rateWeights;
  private final double[] outputPenalties;
  private final double[][] terminalNormals;
  private final double[] terminalLimits;
  private final List<Stage> plants = new ArrayList<>();
  private double[][] offsets;
  private double[][] measured;
  private double[][] reference;
  private double[][] outputReference;
  private double[] inputReference;
  private Box inputBox;
  private Box rateBox;
  private Box stateBox;
  private Box outputBox;

  RandomMpc(long seed, boolean withTerminalSet) {
    random = new Random(seed);
    stages = random.nextInt(1, 8);
    delays = random.ints(INPUTS, 0, random.nextBoolean() ? 1 : Math.min(stages, 4)).toArray();
    blocks = random.ints(random.nextInt(4), 1, 4).toArray();
    feedsThrough = random.nextBoolean();
    q = weight(STATES, random.nextInt(1, 4), 0);
    r = weight(INPUTS, INPUTS, 0.1);
    p = random.nextBoolean() ? null : weight(STATES, random.nextInt(1, 4), 0);
    outputWeights = random.doubles(OUTPUTS, 0, 2).toArray();
    rateWeights = new double[] {random.nextInt(2), random.nextDouble()};
    outputPenalties = new double[] {NONE, random.nextBoolean() ? NONE : random.nextDouble(0.1, 2)};
    start = matrix(random, 1, STATES)[0];
    applied.addAll(Collections.nCopies(stages, random.doubles(INPUTS, -0.5, 0.5).toArray()));
    double[] end = redraw().x[stages - 1];
    terminalNormals = matrix(random, withTerminalSet ? 2 : 0, STATES);
    terminalLimits = Arrays.stream(terminalNormals).mapToDouble(n -> dot(n, end) + 0.03).toArray();
  }

  /** Draws all that a controller can be told between steps, and returns a feasible run. */
  Run redraw() {
    boolean varies = random.nextBoolean();
    plants.clear();
    for (int k = 0; k < stages; k++) {
      plants.add(k == 0 || varies ? drawPlant() : plants.get(0));
    }
    offsets = matrix(random, stages, STATES);
    measured = matrix(random, stages, 2);
    reference = matrix(random, stages, STATES);
    outputReference = matrix(random, stages, OUTPUTS);
    inputReference = matrix(random, 1, INPUTS)[0];
    double[] moves = new double[moves() * INPUTS];
    Arrays.setAll(
        moves,
        e -> (e < INPUTS ? previous()[e] : moves[e - INPUTS]) + random.nextDouble(-0.1, 0.1));
    Run run = simulate(inputsOf(moves));
    inputBox = around(run.u, 0.05);
    rateBox = around(new double[stages][INPUTS], 0.12);
    stateBox = around(run.x, 0.1);
    outputBox = around(run.y, 0.1);
    return run;
  }

  LinearMpc build() {
    LinearMpc.Builder mpc =
        LinearMpc.of(plants.get(0).plant(), stages)
            .plants(plants.stream().distinct().map(Stage::plant).toList())
            .initialState(start)
            .previousInput(previous())
            .inputDelays(delays)
            .moveBlocks(blocks)
            .disturbance(flat(offsets))
            .measuredDisturbance(flat(measured))
            .reference(reference)
            .outputReference(outputReference)
            .inputReference(inputReference)
            .outputWeights(outputWeights)
            .rateWeights(rateWeights)
            .inputBounds(inputBox.lower, inputBox.upper)
            .rateBounds(rateBox.lower, rateBox.upper)
            .stateBounds(stateBox.lower, stateBox.upper)
            .outputBounds(outputBox.lower, outputBox.upper)
            .softOutputBounds(outputPenalties);
    if (q.getEntry(0, 1) == 0) {
      mpc.stateWeights(diagonal(q));
    } else {
      mpc.stateWeights(q.getData());
    }
    if (r.getEntry(0, 1) == 0) {
      mpc.inputWeights(diagonal(r));
    } else {
      mpc.inputWeights(r.getData());
    }
    if (p != null) {
      mpc.terminalWeight(p);
    }
    if (terminalLimits.length > 0) {
      mpc.terminalSet(terminalNormals, terminalLimits);
    }
    return mpc.build();
  }

  void tell(LinearController controller) {
    controller.disturbance(flat(offsets));
    controller.measuredDisturbance(flat(measured));
    controller.plants(plants.stream().distinct().map(Stage::plant).toList());
    controller.reference(flat(reference));
    controller.outputReference(flat(outputReference));
    controller.inputReference(inputReference);
    controller.inputBounds(flat(inputBox.lower), flat(inputBox.upper));
    controller.rateBounds(flat(rateBox.lower), flat(rateBox.upper));
    controller.stateBounds(flat(stateBox.lower), flat(stateBox.upper));
    controller.outputBounds(flat(outputBox.lower), flat(outputBox.upper));
  }

  /** The variables are the moves themselves, so that held inputs need no constraint. */
  Run denseSolution() {
    return simulate(
        inputsOf(DenseProgram.minimise(moves() * INPUTS, z -> judge(simulate(inputsOf(z))))));
  }

  Run simulate(double[][] u) {
    var run =
        new Run(
            u, new double[stages][INPUTS], new double[stages][STATES], new double[stages][OUTPUTS]);
    List<double[]> history = new ArrayList<>(applied);
    double[] x = start;
    for (int k = 0; k < stages; k++) {
      history.add(u[k]);
      double[] arriving = new double[INPUTS];
      for (int j = 0; j < INPUTS; j++) {
        arriving[j] = history.get(history.size() - 1 - delays[j])[j];
        run.rates[k][j] = u[k][j] - history.get(history.size() - 2)[j];
      }
      Stage at = plants.get(k);
      for (int i = 0; i < STATES; i++) {
        run.x[k][i] =
            dot(at.a[i], x) + dot(at.b[i], arriving) + dot(at.g[i], measured[k]) + offsets[k][i];
      }
      run.y[k][0] = dot(at.c[0], run.x[k]);
      run.y[k][1] = dot(at.c[1], feedsThrough ? x : run.x[k]) + dot(at.d[1], arriving);
      x = run.x[k];
    }
    return run;
  }

  Values judge(Run run) {
    var values = new Values();
    for (int k = 0; k < stages; k++) {
      values.cost +=
          square(p != null && k == stages - 1 ? p : q, run.x[k], reference[k])
              + square(r, run.u[k], inputReference)
              + square(diagonal(outputWeights), run.y[k], outputReference[k])
              + square(diagonal(rateWeights), run.rates[k], new double[INPUTS]);
      limit(values, inputBox, k, run.u[k], NONE, NONE);
      limit(values, rateBox, k, run.rates[k], NONE, NONE);
      if (k >= Math.min(delays[0], delays[1])) {
        limit(values, stateBox, k, run.x[k], NONE, NONE, NONE);
        limit(values, outputBox, k, run.y[k], outputPenalties);
      }
    }
    for (int i = 0; i < terminalLimits.length; i++) {
      values.limit(dot(terminalNormals[i], run.x[stages - 1]) - terminalLimits[i], NONE);
    }
    return values;
  }

  static double[] flat(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }

  private double[] previous() {
    return applied.get(applied.size() - 1);
  }

  private int moves() {
    return moveAt(stages - 1) + 1;
  }

  private int moveAt(int stage) {
    int move = 0;
    for (int end = 0; move < blocks.length - 1 && (end += blocks[move]) <= stage; ) {
      move++;
    }
    return blocks.length == 0 ? stage : move;
  }

  private double[][] inputsOf(double[] moves) {
    return IntStream.range(0, stages)
        .mapToObj(k -> Arrays.copyOfRange(moves, moveAt(k) * INPUTS, (moveAt(k) + 1) * INPUTS))
        .toArray(double[][]::new);
  }

  private Stage drawPlant() {
    double[][] a =
        MatrixUtils.createRealMatrix(matrix(random, STATES, STATES)).scalarMultiply(0.7).getData();
    double[][] d = {
      new double[INPUTS], feedsThrough ? matrix(random, 1, INPUTS)[0] : new double[INPUTS]
    };
    return new Stage(
        a,
        matrix(random, STATES, INPUTS),
        matrix(random, STATES, 2),
        matrix(random, OUTPUTS, STATES),
        d);
  }

  private RealMatrix weight(int size, int rank, double least) {
    RealMatrix root = MatrixUtils.createRealMatrix(matrix(random, rank, size));
    RealMatrix dense =
        root.transpose()
            .multiply(root)
            .add(MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(least));
    return random.nextBoolean() ? dense : diagonal(diagonal(dense));
  }

  private Box around(double[][] centre, double least) {
    var box = new Box(new double[stages][], new double[stages][]);
    for (int k = 0; k < stages; k++) {
      box.lower[k] = Arrays.stream(centre[k]).map(t -> t - margin(least)).toArray();
      box.upper[k] = Arrays.stream(centre[k]).map(t -> t + margin(least)).toArray();
    }
    return box;
  }

  private double margin(double least) {
    return random.nextBoolean() ? NONE : least + random.nextDouble(0.5);
  }

  private static void limit(Values values, Box box, int k, double[] t, double... penalties) {
    for (int i = 0; i < t.length; i++) {
      values.limit(box.lower[k][i] - t[i], penalties[i]);
      values.limit(t[i] - box.upper[k][i], penalties[i]);
    }
  }

  private static double square(RealMatrix weight, double[] value, double[] target) {
    RealVector miss =
        MatrixUtils.createRealVector(value).subtract(MatrixUtils.createRealVector(target));
    return miss.dotProduct(weight.operate(miss));
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  private static RealMatrix diagonal(double[] entries) {
    return MatrixUtils.createRealDiagonalMatrix(entries);
  }

  private static double[] diagonal(RealMatrix matrix) {
    return IntStream.range(0, matrix.getRowDimension())
        .mapToDouble(i -> matrix.getEntry(i, i))
        .toArray();
  }
}
