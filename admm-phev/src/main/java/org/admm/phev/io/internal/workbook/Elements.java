package org.admm.phev.io.internal.workbook;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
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

  private static final Pattern ENCODING = Pattern.compile("<\\?xml[^>]*encoding=['\"]([\\w-]+)");

  private final XMLStreamReader reader;
  private int depth;

  Elements(byte[] part) throws IOException, XMLStreamException {
    reader = Xml.factory().createXMLStreamReader(decoded(part));
  }

  /** The JDK's parser prints to standard error if it meets a bad byte itself. */
  private static Reader decoded(byte[] part) throws IOException {
    String start = new String(part, 0, Math.min(part.length, 100), StandardCharsets.ISO_8859_1);
    Matcher declared = ENCODING.matcher(start);
    Charset charset =
        start.startsWith("<\0")
            ? StandardCharsets.UTF_16LE
            : start.matches("(?s)(\377\376|\376\377|\0<).*")
                ? StandardCharsets.UTF_16
                : declared.lookingAt()
                    ? Charset.forName(declared.group(1))
                    : StandardCharsets.UTF_8;
    var bytes = new ByteArrayInputStream(part);
    bytes.skipNBytes(start.startsWith("\357\273\277") ? 3 : 0);
    return new InputStreamReader(bytes, charset.newDecoder());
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
