package org.admm.core.internal.admm;

import java.util.Arrays;
import org.admm.core.internal.model.EntryPrices;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.LinearQuadratic;
import org.admm.core.internal.model.MappedSystem;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.Samples;
import org.admm.core.internal.part.Split;

/**
 * Measures how far each row's entries move per unit of their own price, when all others follow: the
 * diagonal of the inverse reduced Hessian. Its inverse is the natural scale of a penalty.
 *
 * <p>Prices drawn with the curvature as their variance move the entries with that diagonal as
 * theirs. A penalty needs only the order of magnitude, so a few draws, averaged along the row, will
 * do.
 */
final class Responses {
  private static final int DRAWS = 2;

  private final Model model;
  private final Iterate iterate;
  private final MappedSystem system;
  private final EntryPrices prices;
  private final int[] counts;

  Responses(Model model, Iterate iterate, LinearQuadratic recursion) {
    this.model = model;
    this.iterate = iterate;
    system = new MappedSystem(model, recursion);
    prices = new EntryPrices(model);
    counts = new int[model.rows()];
  }

  /**
   * Writes each row's mean response, with the split's penalties as the curvature. Its target and
   * answer are lost.
   */
  void measure(Split split, double[] ofRows) {
    int[] row = model.rowOfEntry();
    int count = model.entries();
    system.prepare();
    system.factor(split.penalty, prices.slopes(iterate.u));
    Arrays.fill(ofRows, 0);
    Arrays.fill(counts, 0);
    for (int draw = 0; draw < DRAWS; draw++) {
      for (int e = 0; e < count; e++) {
        split.target[e] = Samples.sign(DRAWS * e + draw) * Math.sqrt(split.penalty[e]);
      }
      system.solve(split.target, null, split.answer);
      for (int e = 0; e < count; e++) {
        ofRows[row[e]] += split.answer[e] * split.answer[e];
        counts[row[e]]++;
      }
    }
    for (int r = 0; r < ofRows.length; r++) {
      ofRows[r] /= Math.max(1, counts[r]);
    }
  }
}
