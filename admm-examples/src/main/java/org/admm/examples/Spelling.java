package org.admm.examples;

import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Finds what a mistyped word was meant to be. Picocli's own guess misses swapped letters. */
final class Spelling {
  private static final int MOST_SLIPS = 2;

  private Spelling() {}

  /** Returns the names that start with the word, or else those that are the fewest slips away. */
  static List<String> nearest(String typed, Collection<String> names) {
    String word = typed.toLowerCase(Locale.ROOT);
    List<String> found =
        names.stream().filter(name -> !word.isEmpty() && name.startsWith(word)).toList();
    for (int most = 1; most <= Math.min(MOST_SLIPS, word.length() / 2) && found.isEmpty(); most++) {
      int slips = most;
      found = names.stream().filter(name -> isWithin(slips, word, name)).toList();
    }
    return found;
  }

  /** A slip adds, drops or changes a letter, or swaps two. */
  private static boolean isWithin(int slips, String word, String name) {
    if (word.isEmpty() || name.isEmpty() || slips == 0) {
      return word.equals(name) || word.length() + name.length() <= slips;
    }
    String wordRest = word.substring(1);
    String nameRest = name.substring(1);
    if (word.charAt(0) == name.charAt(0)) {
      return isWithin(slips, wordRest, nameRest);
    }
    boolean swapped =
        wordRest.startsWith(name.substring(0, 1)) && nameRest.startsWith(word.substring(0, 1));
    return isWithin(slips - 1, wordRest, name)
        || isWithin(slips - 1, word, nameRest)
        || isWithin(slips - 1, wordRest, nameRest)
        || (swapped && isWithin(slips - 1, word.substring(2), name.substring(2)));
  }
}
