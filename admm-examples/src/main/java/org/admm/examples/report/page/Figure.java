package org.admm.examples.report.page;

/** A headline number, with a line of context under it. The unit and the note may be empty. */
public record Figure(String label, String value, String unit, String note) {}
