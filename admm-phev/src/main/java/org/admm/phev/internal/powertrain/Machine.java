package org.admm.phev.internal.powertrain;

/** An electric machine at one speed: the electric power that it draws for each power it gives. */
interface Machine extends Curve {
  /** Returns the first power on the way from 0 to a limit that draws this, or else the limit. */
  double powerDrawing(double electric, double limit);
}
