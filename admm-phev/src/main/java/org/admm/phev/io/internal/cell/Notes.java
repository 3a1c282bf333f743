package org.admm.phev.io.internal.cell;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the reader decided about one file, and what the user should be warned of. */
public final class Notes {
  private static final int PLACES_SHOWN = 8;

  /** The places at which one kind of repair was made. */
  private static final class Places {
    final List<String> shown = new ArrayList<>();
    int count;
  }

  private final Map<String, String> facts = new LinkedHashMap<>();
  private final Map<String, Places> warnings = new LinkedHashMap<>();

  /** Records how something, such as the speed, was read. */
  public void fact(String topic, String reading) {
    facts.put(topic, reading);
  }

  public void warn(String warning) {
    warnings.putIfAbsent(warning, new Places());
  }

  /** Adds a place to a warning, so that a long log gives one line for each kind of repair. */
  public void warn(String warning, String place) {
    Places places = warnings.computeIfAbsent(warning, unused -> new Places());
    if (places.count++ < PLACES_SHOWN) {
      places.shown.add(place);
    }
  }

  public Map<String, String> facts() {
    return facts;
  }

  public List<String> warnings() {
    List<String> lines = new ArrayList<>();
    warnings.forEach(
        (warning, places) -> {
          String shown = places.count == 0 ? "" : ": " + String.join("; ", places.shown);
          int more = places.count - places.shown.size();
          lines.add(warning + shown + (more > 0 ? "; and " + more + " more" : ""));
        });
    return lines;
  }
}
