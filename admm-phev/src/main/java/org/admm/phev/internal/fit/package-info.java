/**
 * States a trip with maps as a problem with modes, from quadratics fitted to each stage and gear.
 */
@NullMarked
package org.admm.phev.internal.fit;

import org.jspecify.annotations.NullMarked;
