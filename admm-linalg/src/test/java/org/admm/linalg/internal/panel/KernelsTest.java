package org.admm.linalg.internal.panel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.admm.linalg.internal.sparse.SparseStages;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Each set of kernels against EJML, and against the other bit for bit. */
class KernelsTest {
  @Example
  void aProcessorWithWideVectorsGetsTheVectorKernels() throws IOException {
    Path processor = Path.of("/proc/cpuinfo");
    assumeTrue(Files.exists(processor) && Files.readString(processor).contains(" avx2"));
    assertThat(VectorModule.isOffered()).isTrue();
    assertThat(VectorModule.kernels()).isNotNull();
  }

  /** (1 + 2⁻³⁰)² − (1 + 2⁻²⁹) is 2⁻⁶⁰ with one rounding, and 0 with two. */
  @Example
  void productsAreFusedUnlessTheUserDeclinesOrTheJvmWouldEmulateThat() throws Exception {
    Path processor = Path.of("/proc/cpuinfo");
    assumeTrue(Files.exists(processor) && Files.readString(processor).contains(" fma "));

    assertThat(squareInAnotherJvm("-Dadmm.fma=true")).isEqualTo(0x1p-60);
    assertThat(squareInAnotherJvm("-Dadmm.fma=false")).isZero();
    assertThat(squareInAnotherJvm("-XX:-UseFMA")).isZero();
  }

  static final class Square {
    private Square() {}

    public static void main(String[] args) {
      System.out.print(MultiplyAdd.of(1 + 0x1p-30, 1 + 0x1p-30, -1 - 0x1p-29));
    }
  }

  private static double squareInAnotherJvm(String option) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    Process jvm = new ProcessBuilder(java, option, "-cp", classes, Square.class.getName()).start();
    return Double.parseDouble(new String(jvm.getInputStream().readAllBytes(), UTF_8));
  }

  @Property(tries = 150, seed = "1")
  void theRecursionSolvesTheDenseOptimalityConditions(@ForAll long seed) {
    var problem = new RandomRecursion(seed);
    double[] expected = problem.solveDensely();
    double size = CommonOps_DDRM.elementMaxAbs(new DMatrixRMaj(expected));
    List<double[]> answers = withEach(problem::solve);
    assertThat(answers.get(0)).containsExactly(expected, within(1e-8 * (1 + size)));
    answers.forEach(answer -> assertThat(answer).containsExactly(answers.get(0), within(0.0)));
  }

  @Property(tries = 150, seed = "1")
  void productsOverTheHorizonAreThoseOfEachStage(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    int stages = random.nextInt(1, 40);
    int rows = random.nextInt(1, 24);
    int columns = random.nextInt(1, 24);
    int lag = random.nextInt(2);
    int matrices = random.nextBoolean() ? 1 : stages;
    double[] values = RandomRecursion.patterned(random, matrices, rows * columns);
    double[] x = random.doubles((long) stages * columns, -1, 1).toArray();
    double[] y = random.doubles((long) stages * rows, -1, 1).toArray();
    double[] expected = new double[y.length + x.length];
    for (int k = lag; k < stages; k++) {
      var matrix = part(values, k % matrices, rows, columns);
      double[] product = CommonOps_DDRM.mult(-1, matrix, part(x, k - lag, columns, 1), null).data;
      double[] transposed = CommonOps_DDRM.multTransA(matrix, part(y, k, rows, 1), null).data;
      System.arraycopy(product, 0, expected, k * rows, rows);
      System.arraycopy(transposed, 0, expected, y.length + (k - lag) * columns, columns);
    }
    List<double[]> answers =
        withEach(
            () -> {
              var matrix = new SparseStages(rows, columns);
              matrix.set(stages, values);
              double[] both = new double[expected.length];
              double[] transposed = new double[x.length];
              matrix.subtractProducts(lag, x, both);
              matrix.addTransposedProducts(lag, y, transposed);
              System.arraycopy(transposed, 0, both, y.length, x.length);
              return both;
            });
    assertThat(answers.get(0)).containsExactly(expected, within(1e-12));
    answers.forEach(answer -> assertThat(answer).containsExactly(answers.get(0), within(0.0)));
  }

  private static DMatrixRMaj part(double[] values, int index, int rows, int columns) {
    int length = rows * columns;
    return new DMatrixRMaj(
        rows, columns, true, Arrays.copyOfRange(values, index * length, (index + 1) * length));
  }

  private static List<double[]> withEach(Supplier<double[]> work) {
    List<double[]> answers = new ArrayList<>();
    for (Kernels kernels : Arrays.asList(VectorModule.kernels(), new ScalarKernels())) {
      if (kernels != null && (MultiplyAdd.IS_FUSED || kernels instanceof ScalarKernels)) {
        KernelChoice.use(kernels);
        answers.add(work.get());
      }
    }
    return answers;
  }
}
