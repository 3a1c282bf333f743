package org.admm.examples.experiment;

import org.admm.api.Settings;
import org.admm.examples.report.page.Colour;

/** The ways of solving that the experiments set side by side. */
enum Contender {
  PAPER("Published algorithm", Colour.ORANGE),
  /** The tuned iteration without its finishers. */
  ADMM_ALONE("ADMM alone", Colour.GREEN),
  TUNED("Tuned", Colour.BLUE);

  final String label;
  final Colour colour;

  Contender(String label, Colour colour) {
    this.label = label;
    this.colour = colour;
  }

  /** Returns this contender at a tolerance, which is ε for the published algorithm. */
  Trial at(double tolerance) {
    return new Trial(this, tolerance, preset().penalties().orElse(null));
  }

  Settings preset() {
    return this == PAPER ? Settings.paper() : Settings.tuned().withPolish(this == TUNED);
  }
}
