/**
 * Reads vehicles, maps and drive cycles, and writes vehicles. Only this package needs the libraries
 * for JSON, CSV, ZIP and encodings.
 */
@NullMarked
package org.admm.phev.io;

import org.jspecify.annotations.NullMarked;
