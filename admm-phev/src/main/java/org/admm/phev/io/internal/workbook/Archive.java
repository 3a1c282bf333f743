package org.admm.phev.io.internal.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.admm.core.io.internal.Refusal;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** The parts of a workbook's archive, and the links by which one names another. */
final class Archive {
  private static final int MAX_UNPACKED_MEGABYTES = 200;

  /** A link to a part. Its kind is the last word of its type, which the strict format shares. */
  record Link(String id, String kind, String part) {}

  private final Map<String, byte[]> parts = new HashMap<>();

  /** Counts what really comes out, since the sizes that an archive declares may be false. */
  Archive(byte[] bytes) throws IOException {
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      int room = MAX_UNPACKED_MEGABYTES * 1_000_000;
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          byte[] content = in.readNBytes(room);
          if (in.read() >= 0) {
            throw new Refusal(
                "unpacks to more than the limit of " + MAX_UNPACKED_MEGABYTES + " MB");
          }
          room -= content.length;
          parts.put(normal(entry.getName()), content);
        }
      }
    }
  }

  boolean has(String part) {
    return parts.containsKey(part);
  }

  Elements open(String part) throws IOException, XMLStreamException {
    byte[] content = parts.get(part);
    if (content == null) {
      throw new IOException("no part " + part);
    }
    return new Elements(content);
  }

  /** Returns the links from a part, or from the archive itself for an empty name. */
  List<Link> links(String part) throws IOException, XMLStreamException {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
    List<Link> links = new ArrayList<>();
    if (has(list)) {
      for (Elements xml = open(list); xml.nextWithin(0); ) {
        if (xml.is("Relationship") && !xml.attribute("TargetMode").equals("External")) {
          String type = xml.attribute("Type");
          String target = xml.attribute("Target");
          String path = normal(target.startsWith("/") ? target : folder + target);
          links.add(
              new Link(
                  xml.attribute("Id"),
                  type.substring(type.lastIndexOf('/') + 1),
                  has(path) ? path : URLDecoder.decode(path, StandardCharsets.UTF_8)));
        }
      }
    }
    return links;
  }

  /** The names of parts ignore case. */
  private static String normal(String path) {
    Deque<String> names = new ArrayDeque<>();
    for (String name : path.toLowerCase(Locale.ROOT).split("[/\\\\]", -1)) {
      if (name.equals("..")) {
        names.pollLast();
      } else if (!name.isEmpty() && !name.equals(".")) {
        names.add(name);
      }
    }
    return String.join("/", names);
  }
}
