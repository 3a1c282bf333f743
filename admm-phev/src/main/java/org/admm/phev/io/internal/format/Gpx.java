package org.admm.phev.io.internal.format;

import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.admm.core.io.internal.Refusal;

/** Turns the points of a GPX file into rows. */
public final class Gpx {
  public static final String FORMAT = "GPX";

  private static final List<String> ELEMENTS = List.of("time", "ele", "speed");
  private static final List<String> HEADINGS =
      List.of("time", "ele [m]", "speed [m/s]", "lat", "lon");

  private Gpx() {}

  public static Grid points(String xml) {
    for (String kind : List.of("trkpt", "rtept", "wpt")) {
      Grid grid = points(xml, kind);
      if (grid.rows() > 1) {
        return grid;
      }
    }
    throw new Refusal("has no points with a <time>; a planned route has no speeds to read");
  }

  private static Grid points(String xml, String kind) {
    XMLInputFactory factory = Xml.factory();
    // Apps use prefixes for their extensions that they never declare.
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    Grid grid = new Grid(FORMAT, "point", Grid.Parting.STRUCTURE);
    grid.add(0, HEADINGS);
    boolean timed = false;
    try {
      XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(xml));
      for (int elements = 0, points = 0; reader.hasNext(); ) {
        if (reader.next() != XMLStreamConstants.START_ELEMENT) {
          continue;
        }
        if (elements++ == 0 && !name(reader).equals("gpx")) {
          throw new Refusal("is XML but not GPX; export it as GPX, CSV or .xlsx");
        }
        if (name(reader).equals(kind)) {
          String[] cells = point(reader);
          timed |= !cells[0].isBlank();
          grid.add(++points, Arrays.asList(cells));
        }
      }
    } catch (XMLStreamException fault) {
      String line =
          fault.getLocation() == null ? "" : "line " + fault.getLocation().getLineNumber() + ": ";
      String cause = String.valueOf(fault.getMessage()).replaceFirst("(?s).*Message: ", "");
      throw new Refusal(line + "malformed XML: " + cause.replaceAll("\\s+", " "), fault);
    }
    return timed ? grid : new Grid(FORMAT, "point", Grid.Parting.STRUCTURE);
  }

  private static String[] point(XMLStreamReader reader) throws XMLStreamException {
    String[] cells = {"", "", "", attribute(reader, "lat"), attribute(reader, "lon")};
    int cell = -1;
    for (int depth = 1; depth > 0; ) {
      int event = reader.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        depth++;
        cell = ELEMENTS.indexOf(name(reader));
        cell = cell >= 0 && cells[cell].isEmpty() ? cell : -1;
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        depth--;
        cell = -1;
      } else if (event == XMLStreamConstants.CHARACTERS && cell >= 0) {
        cells[cell] += reader.getText();
      }
    }
    return cells;
  }

  private static String attribute(XMLStreamReader reader, String name) {
    String value = reader.getAttributeValue(null, name);
    return value == null ? "" : value;
  }

  private static String name(XMLStreamReader reader) {
    String name = reader.getLocalName();
    return name.substring(name.indexOf(':') + 1).toLowerCase(Locale.ROOT);
  }
}
