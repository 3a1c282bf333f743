package org.admm.phev.io.internal.map;

import static org.admm.core.io.internal.Refusal.quote;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.admm.core.io.internal.Refusal;
import org.admm.phev.io.internal.cell.Notes;

/** Decides which column of long rows holds the values of the map. */
final class ValueColumn {
  private static final String HOW_TO_NAME = "give \"column\" beside \"file\" in the vehicle file";
  private static final int COLUMNS_LISTED = 12;

  /** A column of numbers, by its index from 0. */
  record Candidate(int index, Label heading) {
    @Override
    public String toString() {
      return "column " + (index + 1) + " " + quote(heading.text);
    }
  }

  private final List<Candidate> candidates;
  private final MapTerms terms;
  private final String place;

  /** Starts on the columns that are no axis, whose headings stand at this place. */
  ValueColumn(List<Candidate> candidates, MapTerms terms, String place) {
    this.candidates = candidates;
    this.terms = terms;
    this.place = place;
  }

  /** The titles are the labels above the headings. */
  Candidate choose(List<Label> titles, Notes notes) {
    String given = terms.column();
    if (given != null) {
      return called(given);
    }
    for (Quantity quantity : terms.measures()) {
      List<Candidate> named = those(candidates, any -> any.heading().names(quantity));
      if (!named.isEmpty()) {
        return among(named, quantity);
      }
    }
    return unnamed(titles, notes);
  }

  private Candidate among(List<Candidate> named, Quantity quantity) {
    // An efficiency needs no unit, while "Fuel pressure" is told from the fuel by lacking one.
    List<Candidate> likely =
        quantity == Quantity.EFFICIENCY
            ? named
            : preferring(named, any -> !any.heading().units(List.of(quantity)).isEmpty());
    likely = preferring(likely, any -> any.heading().isOfTheWhole());
    Label first = likely.get(0).heading();
    // A table may give one quantity in several units, or its fuel as a flow and per kWh.
    Predicate<Label> isRival =
        quantity == Quantity.FUEL
            ? other -> other.units(terms.measures()).equals(first.units(terms.measures()))
            : other -> !other.name.equals(first.name) || other.text.equals(first.text);
    if (likely.stream().skip(1).map(Candidate::heading).anyMatch(isRival)) {
      throw fault(
          "%s each name the %s; to say which, %s"
              .formatted(listing(likely), quantity, HOW_TO_NAME));
    }
    return likely.get(0);
  }

  /** A heading need not name the values if it says nothing else, or if they are named elsewhere. */
  private Candidate unnamed(List<Label> titles, Notes notes) {
    List<Quantity> measures = terms.measures();
    List<Candidate> possible = those(candidates, any -> !any.heading().namesOtherThan(measures));
    if (possible.isEmpty()) {
      throw fault(
          "the %s is in none of its columns%s"
              .formatted(
                  terms.measuresInWords(),
                  candidates.isEmpty()
                      ? ""
                      : "; beside the axes there is only " + listing(candidates)));
    }
    boolean namedElsewhere =
        terms.units().stream().anyMatch(unit -> measures.contains(unit.quantity))
            || titles.stream().anyMatch(title -> measures.stream().anyMatch(title::names));
    if (possible.size() == 1
        && (namedElsewhere || possible.get(0).heading().name.matches("(values?|z)?"))) {
      return possible.get(0);
    }
    List<Candidate> inUnits =
        those(
            possible,
            any ->
                any.heading().units(measures).stream()
                    .anyMatch(unit -> unit.quantity != Quantity.ELECTRIC_POWER));
    if (inUnits.size() == 1) {
      notes.warn(
          "no heading names the %s, so %s is taken for it; to confirm that or choose another, %s"
              .formatted(terms.measuresInWords(), inUnits.get(0), HOW_TO_NAME));
      return inUnits.get(0);
    }
    throw fault(
        "no heading names the %s; if it is in %s, %s"
            .formatted(
                terms.measuresInWords(),
                (possible.size() > 1 ? "one of " : "") + listing(possible),
                HOW_TO_NAME));
  }

  /** Finds a column by its heading, its number, or a part of its heading. */
  private Candidate called(String given) {
    String part = given.toLowerCase(Locale.ROOT);
    List<Candidate> found =
        those(
            candidates,
            any ->
                given.matches("\\d+")
                    ? given.equals("" + (any.index() + 1))
                    : any.heading().text.toLowerCase(Locale.ROOT).contains(part));
    found = preferring(found, any -> any.heading().text.equalsIgnoreCase(given));
    if (found.size() != 1) {
      throw fault(
          "the \"column\" "
              + quote(given)
              + (found.isEmpty()
                  ? " is none of " + listing(candidates)
                  : " fits each of " + listing(found)));
    }
    return found.get(0);
  }

  private static List<Candidate> those(List<Candidate> all, Predicate<Candidate> test) {
    return all.stream().filter(test).toList();
  }

  private static List<Candidate> preferring(List<Candidate> all, Predicate<Candidate> test) {
    return all.stream().anyMatch(test) ? those(all, test) : all;
  }

  private static String listing(List<Candidate> columns) {
    return columns.stream()
        .limit(COLUMNS_LISTED)
        .map(Candidate::toString)
        .collect(Collectors.joining(", ", "", columns.size() > COLUMNS_LISTED ? ", ..." : ""));
  }

  private Refusal fault(String cause) {
    return new Refusal(place + ": " + cause);
  }
}
