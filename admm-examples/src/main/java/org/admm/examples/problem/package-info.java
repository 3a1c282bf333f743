/** The problem file, and the command that solves one. */
@NullMarked
package org.admm.examples.problem;

import org.jspecify.annotations.NullMarked;
