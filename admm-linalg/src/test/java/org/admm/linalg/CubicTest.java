package org.admm.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CubicTest {
  @Property(tries = 3000, seed = "1")
  void recoversThreeRealRootsOfAnySizes(@ForAll long seed) {
    Random random = new Random(seed);
    double decades = random.nextBoolean() ? 1 : 40;
    double[] r = {any(random, decades), any(random, decades), any(random, decades)};
    double lead = any(random, 100);
    Arrays.sort(r);

    double[] found =
        roots(
            lead,
            -lead * (r[0] + r[1] + r[2]),
            lead * (r[0] * r[1] + r[0] * r[2] + r[1] * r[2]),
            -lead * r[0] * r[1] * r[2]);

    assertThat(found).hasSize(3);
    for (int i = 0; i < 3; i++) {
      double condition = 1;
      for (int j = 0; j < 3; j++) {
        condition *= j == i ? 1 : (Math.abs(r[i]) + Math.abs(r[j])) / Math.abs(r[i] - r[j]);
      }
      assertThat(found[i]).isCloseTo(r[i], within(1e-13 * condition * Math.abs(r[i])));
    }
  }

  @Property(tries = 3000, seed = "2")
  void recoversALoneRealRootBesideAComplexPairOfAnySize(@ForAll long seed) {
    Random random = new Random(seed);
    double decades = random.nextBoolean() ? 1 : 40;
    double root = any(random, decades);
    double modulus = any(random, decades);
    double sum = modulus * random.nextDouble(-1.9, 1.9);
    double product = modulus * modulus;

    assertThat(roots(1, -root - sum, product + root * sum, -root * product))
        .containsExactly(new double[] {root}, within(1e-12 * Math.abs(root)));
  }

  @Test
  void fallsToLowerDegreesAsTheLeadingCoefficientsVanish() {
    assertThat(roots(Double.MIN_VALUE, 1, -3, 2))
        .containsExactly(new double[] {1, 2}, within(1e-15));
    assertThat(roots(0, 1, -3, 2)).containsExactly(new double[] {1, 2}, within(1e-15));
    assertThat(roots(0, 1, 0, 2)).isEmpty();
    assertThat(roots(0, 0, 2, -1)).containsExactly(0.5);
    assertThat(roots(0, 0, 0, 1)).isEmpty();
  }

  @Test
  void findsATripleRootAndARootAtZero() {
    assertThat(roots(1, -3, 3, -1)).contains(new double[] {1}, within(1e-5));
    assertThat(roots(1, 0, -4, 0)).containsExactly(new double[] {-2, 0, 2}, within(1e-15));
  }

  private static double any(Random random, double decades) {
    return (random.nextBoolean() ? 1 : -1) * Math.pow(10, random.nextDouble(-decades, decades));
  }

  private static double[] roots(double c3, double c2, double c1, double c0) {
    double[] roots = new double[3];
    return Arrays.stream(roots, 0, Cubic.realRoots(c3, c2, c1, c0, roots)).sorted().toArray();
  }
}
