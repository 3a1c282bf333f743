/**
 * Reads drive cycles from users' files.
 *
 * <p>Text, workbooks, GPX and NMEA all become a grid of cells. The grid is parted into headed
 * columns, the columns are given roles and units, and the samples are repaired and put on a grid of
 * seconds.
 */
@NullMarked
package org.admm.phev.io.internal.cycle;

import org.jspecify.annotations.NullMarked;
