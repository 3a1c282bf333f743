/** The problems that are timed. */
@NullMarked
package org.admm.examples.bench.problem;

import org.jspecify.annotations.NullMarked;
