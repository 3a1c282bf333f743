/** The problem as the methods see it: its dynamics, its scales, and a point in it. */
@NullMarked
package org.admm.core.internal.model;

import org.jspecify.annotations.NullMarked;
