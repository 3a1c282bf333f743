package org.admm.examples.report.page;

/** The palette. The style sheet gives each a shade for light screens and one for dark. */
public enum Colour {
  BLUE,
  ORANGE,
  GREEN,
  PURPLE,
  RED,
  GREY
}
