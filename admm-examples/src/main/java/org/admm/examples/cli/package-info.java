/** What the commands share: errors, exit codes, and reading and writing files. */
@NullMarked
package org.admm.examples.cli;

import org.jspecify.annotations.NullMarked;
