/**
 * The numerical experiments of East and Cannon, <i>ADMM for MPC with state and input constraints,
 * and input nonlinearity</i>, with the tuned default beside the published algorithm.
 */
@NullMarked
package org.admm.examples.experiment;

import org.jspecify.annotations.NullMarked;
