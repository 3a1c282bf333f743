/**
 * Linear MPC in the usual terms: a sampled plant, references, input rates and a terminal weight.
 */
@NullMarked
package org.admm.core.linear;

import org.jspecify.annotations.NullMarked;
