package org.admm.examples.map;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The quantities and the units that a heading or a title names, in their order. */
final class Label {
  private static final Pattern WORD =
      Pattern.compile("\\p{Lu}+(?!\\p{Ll})|\\p{Lu}?\\p{Ll}+|\\d+|%");
  private static final int MOST_WORDS_IN_A_UNIT = 4;
  private static final int LONGEST = 500;

  final String text;
  private final List<Quantity> quantities = new ArrayList<>();
  private final List<MapUnit> units = new ArrayList<>();

  Label(String text) {
    this.text = text;
    String start = text.substring(0, Math.min(text.length(), LONGEST));
    List<String> words =
        WORD.matcher(Normalizer.normalize(start, Normalizer.Form.NFKC))
            .results()
            .map(word -> word.group().toLowerCase(Locale.ROOT))
            .filter(word -> !word.equals("per"))
            .toList();
    for (int at = 0; at < words.size(); ) {
      for (Quantity quantity : Quantity.values()) {
        if (quantity.isNamedBy(words.get(at))) {
          quantities.add(quantity);
        }
      }
      at += takeUnit(words, at);
    }
  }

  boolean names(Quantity quantity) {
    return quantities.contains(quantity);
  }

  /** Returns speed or torque, whichever it names first. */
  Optional<Quantity> firstAxis() {
    return quantities.stream().filter(q -> q == Quantity.SPEED || q == Quantity.TORQUE).findFirst();
  }

  List<MapUnit> units(List<Quantity> of) {
    return units.stream().filter(unit -> of.contains(unit.quantity)).distinct().toList();
  }

  /** Notes the longest unit that starts at a word. Returns how many words to move on. */
  private int takeUnit(List<String> words, int at) {
    for (int count = Math.min(MOST_WORDS_IN_A_UNIT, words.size() - at); count > 0; count--) {
      MapUnit unit = MapUnit.spelled(String.join("", words.subList(at, at + count))).orElse(null);
      if (unit != null) {
        units.add(unit);
        if (unit != MapUnit.PERCENT) {
          quantities.add(unit.quantity);
        }
        return count;
      }
    }
    return 1;
  }
}
