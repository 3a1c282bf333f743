/** The suites, each of which measures one claim. */
@NullMarked
package org.admm.examples.bench.suite;

import org.jspecify.annotations.NullMarked;
