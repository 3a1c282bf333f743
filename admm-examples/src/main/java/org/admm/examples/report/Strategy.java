package org.admm.examples.report;

import org.admm.examples.report.page.Colour;
import org.admm.phev.trip.Drive;

/** One way of driving a trip, with the name and colour that it has throughout the page. */
record Strategy(String name, Colour colour, Drive drive) {}
