package org.admm.core.internal.model;

import org.admm.linalg.internal.parabola.BoxedParabolas;

/**
 * The costs and boxes by which one side of a problem is scaled. They are those that the fields
 * state, unless a part has another cost. A parabola that is fitted to each of its entries then
 * stands in for that.
 */
public final class CostModel {
  public final BoxedParabolas parabolas = new BoxedParabolas();

  private final BoxedParabolas stated;
  private final int width;
  private final Lazy<double[][]> fit;
  private boolean fitted;

  CostModel(BoxedParabolas stated, int width, int stages) {
    this.stated = stated;
    this.width = width;
    fit = new Lazy<>(() -> new double[3][stages * width]);
  }

  public boolean isFitted() {
    return fitted;
  }

  /** Says whether to use the fit, which must then have been given for every entry. */
  public void useFit(boolean use) {
    fitted = use;
  }

  /** Takes the cost of one entry, at every stage, as weight·(t − centre)² + slope·t. */
  public void fit(int entry, double weight, double centre, double slope) {
    double[][] arrays = fit.get();
    for (int e = entry; e < arrays[0].length; e += width) {
      arrays[0][e] = weight;
      arrays[1][e] = centre;
      arrays[2][e] = slope;
    }
  }

  void prepare() {
    parabolas.count = stated.count;
    parabolas.lower = stated.lower;
    parabolas.upper = stated.upper;
    parabolas.bounded = stated.bounded;
    parabolas.penalty = stated.penalty;
    parabolas.quadraticPenalty = stated.quadraticPenalty;
    parabolas.soft = stated.soft;
    parabolas.constant = stated.constant;
    parabolas.costed = fitted || stated.costed;
    parabolas.weight = fitted ? fit.get()[0] : stated.weight;
    parabolas.target = fitted ? fit.get()[1] : stated.target;
    parabolas.linear = fitted ? fit.get()[2] : stated.linear;
  }
}
