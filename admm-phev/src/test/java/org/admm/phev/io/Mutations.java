package org.admm.phev.io;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Damages a text at random, in the ways that parsers are most likely to mishandle. */
final class Mutations {
  private static final int LONGEST = 300_000;
  private static final Pattern TOKEN = Pattern.compile("[\\d.]+|\\p{L}+");
  private static final List<String> NUMBERS =
      List.of(
          ("0 -0 -1 1 60 61 24 99 1e-320 1e308 -1e308 1e999 1e999999999 1e-999999999 999999 1000001"
                  + " 2147483647 2147483648 -2147483648 9223372036854775807 99999999999999999999999"
                  + " 0.000000001 1,5 1.234,5 1'000 .5 5. NaN Infinity -inf #N/A null ٣ ５ 0x1p3 1d 50%")
              .split(" ", -1));
  private static final String SIGNS = ",;\t|\"'\n\r :.-+/\\*$#%[]()<>&=\0\u001b\u00a0\u2212\ufeff";

  private final SplittableRandom random;
  private final List<String> words;

  /** Takes the words that mean something in the format, parted by bars. */
  Mutations(SplittableRandom random, String words) {
    this.random = random;
    this.words = List.of(words.split("\\|", -1));
  }

  String of(String text) {
    String damaged = text;
    for (int left = 1 << random.nextInt(4); left > 0 && !damaged.isEmpty(); left--) {
      damaged = once(damaged);
      damaged = damaged.substring(0, Math.min(damaged.length(), LONGEST));
    }
    return damaged;
  }

  byte[] of(byte[] bytes) {
    byte[] damaged = bytes.clone();
    for (int left = random.nextInt(1, 5); left > 0 && bytes.length > 0; left--) {
      damaged[random.nextInt(bytes.length)] = (byte) (random.nextBoolean() ? random.nextInt() : -1);
    }
    return damaged;
  }

  <T> T any(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  private String once(String text) {
    // Half of the damage falls near the start, where the headings are.
    int from = random.nextInt(random.nextBoolean() ? Math.min(text.length(), 100) : text.length());
    int to = Math.min(text.length(), from + (1 << random.nextInt(8)));
    String head = text.substring(0, from);
    String piece = text.substring(from, to);
    return switch (random.nextInt(12)) {
      case 0 -> head + text.substring(to);
      case 1 -> head + piece.repeat(1 << random.nextInt(13)) + text.substring(from);
      case 2 -> head + sign() + text.substring(from + random.nextInt(2));
      case 3 -> head + any(words) + text.substring(from);
      case 4 -> random.nextInt(4) == 0 ? head : text.replace(sign(), sign());
      case 5 -> rearranged(text);
      case 6 -> text.replace(piece, any(words));
      default -> withAnotherToken(text, from);
    };
  }

  private String withAnotherToken(String text, int from) {
    MatchResult token =
        TOKEN.matcher(text).region(from, text.length()).results().findFirst().orElse(null);
    if (token == null) {
      return text;
    }
    boolean isWord = Character.isLetter(token.group().charAt(0));
    String other = any(isWord == (random.nextInt(5) > 0) ? words : NUMBERS);
    return random.nextInt(4) == 0
        ? text.replace(token.group(), other)
        : text.substring(0, token.start()) + other + text.substring(token.end());
  }

  private String rearranged(String text) {
    List<String> lines = new ArrayList<>(text.lines().toList());
    int from = random.nextInt(lines.size());
    List<String> some = lines.subList(from, random.nextInt(from, lines.size()) + 1);
    switch (random.nextInt(4)) {
      case 0 -> Collections.reverse(some);
      case 1 -> Collections.rotate(some, 1);
      case 2 -> Collections.fill(some, some.get(0));
      default -> some.clear();
    }
    return String.join("\n", lines);
  }

  private String sign() {
    return String.valueOf(SIGNS.charAt(random.nextInt(SIGNS.length())));
  }
}
