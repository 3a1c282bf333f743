/** The solvers in the comparison, and the drivers of those from elsewhere. */
@NullMarked
package org.admm.examples.bench.peer;

import org.jspecify.annotations.NullMarked;
