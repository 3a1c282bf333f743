package org.admm.phev.io.internal.workbook;

import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.admm.phev.io.internal.format.Xml;

/** Walks the elements of one part by their local names, whatever their namespace. */
final class Elements {
  /** How the format writes a character that XML cannot hold. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final XMLStreamReader reader;
  private int depth;

  Elements(InputStream in) throws XMLStreamException {
    reader = Xml.factory().createXMLStreamReader(in);
  }

  /** Returns the depth of the current element, which is 1 for the root. */
  int depth() {
    return depth;
  }

  /** Moves to the next element inside the open one of this depth, unless that ends first. */
  boolean nextWithin(int parentDepth) throws XMLStreamException {
    while (depth >= parentDepth && reader.hasNext()) {
      int event = reader.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        depth++;
        return true;
      }
      depth -= event == XMLStreamConstants.END_ELEMENT ? 1 : 0;
    }
    return false;
  }

  boolean is(String name) {
    return reader.getLocalName().equals(name);
  }

  /** Returns an attribute, which is empty if the element lacks it. */
  String attribute(String name) {
    String value = reader.getAttributeValue(null, name);
    return value == null ? "" : value;
  }

  boolean flag(String name) {
    return attribute(name).equals("1") || attribute(name).equals("true");
  }

  /** Reads an element that holds only text. */
  String text() throws XMLStreamException {
    depth--;
    return reader.getElementText();
  }

  /** Reads a string of any number of runs, without its phonetic reading. */
  String richText() throws XMLStreamException {
    var text = new StringBuilder();
    boolean phonetic = false;
    for (int own = depth; nextWithin(own); ) {
      phonetic = depth == own + 1 ? is("rPh") : phonetic;
      if (is("t") && !phonetic) {
        text.append(text());
      }
    }
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }
}
