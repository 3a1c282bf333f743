package org.admm.phev.io.internal.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.admm.core.io.internal.Refusal;
import org.admm.phev.io.internal.cell.Heading;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Splits text into cells at whichever delimiter makes numbers of its lines. */
public final class DelimitedText {
  private static final int LINES_SEARCHED = 1000;
  private static final int LINES_JUDGED = 60;
  private static final int MOST_LINES_IN_A_ROW = 6;
  private static final Pattern ONE_NUMBER = Pattern.compile("\\d+(,\\d+)?");

  private static final int CHARACTERS_SEARCHED = 2_000_000;
  private static final Pattern QUOTED_CELL =
      Pattern.compile("(?<![^,;|\\s])\"(?:[^\"]++|\"\")*+\"(?![^,;|\\s])");

  /** In order of trust: a comma may be a decimal mark, and a space may be inside a cell. */
  private enum Delimiter {
    TABS('\t', "tabs", Grid.Parting.OTHER_DELIMITER),
    SEMICOLONS(';', "semicolons", Grid.Parting.OTHER_DELIMITER),
    BARS('|', "bars", Grid.Parting.OTHER_DELIMITER),
    COMMAS(',', "commas", Grid.Parting.COMMAS),
    SPACES(' ', "spaces", Grid.Parting.SPACES);

    final char character;
    final String plural;
    final Grid.Parting parting;

    Delimiter(char character, String plural, Grid.Parting parting) {
      this.character = character;
      this.plural = plural;
      this.parting = parting;
    }
  }

  /** How well a delimiter does: the lines with two values or more, and what they look like. */
  private record Trial(int lines, double shareOfValues, boolean evenWidth) {}

  private DelimitedText() {}

  public static Grid split(String text) {
    checkLineCount(text);
    // A line end that was converted twice is still one line end.
    String lines = text.replace("\r\r\n", "\n");
    List<String> head =
        withoutLongCells(lines)
            .lines()
            .filter(line -> !line.isBlank())
            .limit(LINES_SEARCHED)
            .toList();
    if (!head.isEmpty() && head.stream().allMatch(DelimitedText::isOneQuotedCell)) {
      return split(lines.replace("\"", ""));
    }
    if (isOneColumnOfSpeeds(head)) {
      return split(lines, Delimiter.SEMICOLONS);
    }
    int from = Math.max(0, head.size() - LINES_JUDGED);
    return split(lines, choose(String.join("\n", head.subList(from, head.size()))));
  }

  /** The lines of a long note say nothing about the delimiter. */
  private static String withoutLongCells(String text) {
    return QUOTED_CELL
        .matcher(text.substring(0, Math.min(text.length(), CHARACTERS_SEARCHED)))
        .replaceAll(cell -> cell.group().lines().count() > MOST_LINES_IN_A_ROW ? "note" : "$0");
  }

  /** A cell may have any number of lines, but not lines that are rows of the table. */
  private static boolean swallowsRows(CSVRecord record, Grid above, Delimiter delimiter) {
    List<String> lines = record.stream().flatMap(cell -> cell.lines().skip(1)).toList();
    Grid inside = split(String.join("\n", lines).replace("\"", ""), delimiter);
    int width =
        above.rows() == 0 ? record.size() : Math.min(record.size(), above.width(above.rows() - 1));
    return 2
            * IntStream.range(0, inside.rows())
                .filter(
                    row -> inside.width(row) >= width && inside.values(row) >= Math.min(2, width))
                .count()
        > inside.rows();
  }

  /** Counting is far quicker than splitting, which would find the same. */
  private static void checkLineCount(String text) {
    int lines = 0;
    for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
      if (++lines > Grid.MAX_ROWS) {
        throw new Refusal("has more than the limit of " + Grid.MAX_ROWS + " rows");
      }
    }
  }

  /** A spreadsheet that did not know the delimiter saves each line as one cell. */
  private static boolean isOneQuotedCell(String line) {
    return line.startsWith("\"") && line.indexOf('"', 1) == line.length() - 1;
  }

  /** Under a lone heading of speed, 12,5 is one number and not two. */
  private static boolean isOneColumnOfSpeeds(List<String> lines) {
    return lines.size() > 1
        && lines.stream().skip(1).allMatch(line -> ONE_NUMBER.matcher(line).matches())
        && !lines.get(0).contains(",")
        && new Heading(lines.get(0)).role() == Heading.Role.SPEED
        && Stream.of(lines.get(0).split(" ", -1))
            .noneMatch(word -> new Heading(word).role() == Heading.Role.TIME)
        && lines.stream().skip(1).map(line -> line.split(",", -1)[0]).distinct().count()
            < lines.size() - 1;
  }

  private static Delimiter choose(String sample) {
    List<Trial> trials = new ArrayList<>();
    int most = 0;
    for (Delimiter delimiter : Delimiter.values()) {
      Trial trial = trial(sample, delimiter);
      trials.add(trial);
      most = Math.max(most, trial.lines());
    }
    Trial spaces = trials.get(trials.size() - 1);
    for (Delimiter delimiter : Delimiter.values()) {
      Trial trial = trials.remove(0);
      boolean spacesDoBetter =
          switch (delimiter) {
            case TABS ->
                spaces.evenWidth()
                    && spaces.shareOfValues() == 1
                    && (spaces.lines() > trial.lines() || !trial.evenWidth());
            case COMMAS ->
                spaces.lines() >= trial.lines() && spaces.shareOfValues() > trial.shareOfValues();
            default -> false;
          };
      if (2 * trial.lines() > most && !spacesDoBetter) {
        return delimiter;
      }
    }
    // No line has two values, so there is one column, or nothing that we can read.
    return Delimiter.SEMICOLONS;
  }

  private static Trial trial(String sample, Delimiter delimiter) {
    Grid grid = splitLeniently(sample, delimiter);
    int[] rows = IntStream.range(0, grid.rows()).filter(row -> grid.values(row) >= 2).toArray();
    double values = IntStream.of(rows).map(grid::values).sum();
    return new Trial(
        rows.length,
        values / Math.max(1, IntStream.of(rows).map(grid::width).sum()),
        IntStream.of(rows).map(grid::width).distinct().count() == 1);
  }

  private static Grid splitLeniently(String sample, Delimiter delimiter) {
    try {
      return split(sample, delimiter);
    } catch (Refusal unclosedQuote) {
      // Splitting the whole text reports this, with its line.
      return split(sample.replace("\"", ""), delimiter);
    }
  }

  private static Grid split(String text, Delimiter delimiter) {
    boolean spaced = delimiter == Delimiter.SPACES;
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter.character)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(!spaced)
            .setTrailingData(true)
            .setLenientEof(true)
            .get();
    Grid grid = new Grid("text parted by " + delimiter.plural, "line", delimiter.parting);
    long line = 1;
    try (CSVParser parser = CSVParser.parse(spaced ? text.replace('\t', ' ') : text, format)) {
      for (CSVRecord record : parser) {
        if (parser.getCurrentLineNumber() - line >= MOST_LINES_IN_A_ROW
            && swallowsRows(record, grid, delimiter)) {
          throw new Refusal("line " + line + ": a quotation mark is never closed");
        }
        List<String> cells = new ArrayList<>(List.of(record.values()));
        if (spaced) {
          cells.removeIf(String::isEmpty);
        }
        grid.add((int) line, cells);
        line = parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException fault) {
      throw new Refusal("line " + line + ": " + fault.getMessage(), fault);
    }
    return grid;
  }
}
