package org.admm.phev.io.internal.map;

import static org.admm.phev.io.internal.map.Quantity.anyWord;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** The quantities and the units that a heading or a title names. */
final class Label {
  private static final Pattern WORD =
      Pattern.compile("\\p{Lu}+(?!\\p{Ll})|\\p{Lu}?\\p{Ll}+|\\d+|%");
  private static final List<Quantity> AXES = List.of(Quantity.SPEED, Quantity.TORQUE);
  private static final int MOST_WORDS_IN_A_UNIT = 4;
  private static final int LONGEST = 500;

  /** What an engine's test bench measures in the units of fuel. */
  private static final Pattern NO_FUEL =
      anyWord(
          "(bs)?(co|n ?ox|no|t?hc|pm)|soot|emissions?|air|luft\\p{L}*|exhaust|egr|oil|water|coolant|urea");

  /** What is in percent or in kW too. */
  private static final Pattern LOSS = anyWord("loss|losses|verlust\\p{L}*|pertes?|slip");

  /** Efficiencies of one step of the way from fuel to work. */
  private static final Pattern PARTIAL = anyWord("volumetric|indicated|combustion");

  /** These mean the fuel, unless they are said of something else. */
  private static final Pattern FLOW = anyWord("flow|consumption|verbrauch|consommation");

  private static final Pattern WHOLE =
      anyWord("system|combined|total|overall|gesamt|brake|bte|effective");

  final String text;

  /** All its words but those of units. */
  final String name;

  private final List<Quantity> axes = new ArrayList<>();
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
    var others = new StringJoiner(" ");
    for (int at = 0; at < words.size(); ) {
      String word = words.get(at);
      AXES.stream().filter(axis -> axis.isNamedIn(word)).forEach(axes::add);
      int taken = takeUnit(words, at);
      if (taken == 0) {
        others.add(word);
      }
      at += Math.max(1, taken);
    }
    name = others.toString();
  }

  /** A unit names an axis, but no value: emissions are in g/kWh too, and losses in percent. */
  boolean names(Quantity quantity) {
    return switch (quantity) {
      case SPEED, TORQUE -> axes.contains(quantity);
      case FUEL -> quantity.isNamedIn(name) || (has(FLOW) && !has(NO_FUEL));
      case EFFICIENCY -> quantity.isNamedIn(name) && !has(PARTIAL);
      case ELECTRIC_POWER -> quantity.isNamedIn(name) && !has(LOSS);
    };
  }

  /** Returns whether it names something such as an emission or a loss, and none of these. */
  boolean namesOtherThan(List<Quantity> measures) {
    // A title such as "Air-cooled engine" has no unit of fuel.
    boolean likeFuel = has(NO_FUEL) && !units(List.of(Quantity.FUEL)).isEmpty();
    return (likeFuel || has(LOSS) || has(PARTIAL)) && measures.stream().noneMatch(this::names);
  }

  /** Returns whether it speaks of the whole machine, such as a motor with its inverter. */
  boolean isOfTheWhole() {
    return has(WHOLE);
  }

  /** Returns speed or torque, whichever it names first. */
  Optional<Quantity> firstAxis() {
    return axes.stream().findFirst();
  }

  List<MapUnit> units(List<Quantity> of) {
    return units.stream().filter(unit -> of.contains(unit.quantity)).distinct().toList();
  }

  private boolean has(Pattern words) {
    return words.matcher(name).find();
  }

  /** Notes the longest unit that starts at a word, if any. Returns how many words it has. */
  private int takeUnit(List<String> words, int at) {
    for (int count = Math.min(MOST_WORDS_IN_A_UNIT, words.size() - at); count > 0; count--) {
      MapUnit unit = MapUnit.spelled(String.join("", words.subList(at, at + count))).orElse(null);
      if (unit != null) {
        units.add(unit);
        if (AXES.contains(unit.quantity)) {
          axes.add(unit.quantity);
        }
        return count;
      }
    }
    return 0;
  }
}
