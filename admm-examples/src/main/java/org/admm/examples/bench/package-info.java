/** The benchmarks: a comparison with other solvers, and suites that each measure one claim. */
@NullMarked
package org.admm.examples.bench;

import org.jspecify.annotations.NullMarked;
