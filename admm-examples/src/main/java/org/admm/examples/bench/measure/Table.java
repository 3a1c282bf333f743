package org.admm.examples.bench.measure;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.admm.examples.cli.JsonOutput;
import org.admm.examples.report.page.Numbers;

/** Figures that print as an aligned Markdown table, or as an array of JSON objects. */
public final class Table {
  /**
   * A column. Its cells are texts or numbers, with NaN for one that does not exist.
   *
   * @param key its name in JSON, where numbers are unrounded and times are in seconds
   */
  public record Column(String key, String heading, DoubleFunction<String> format) {
    public static Column text(String key, String heading) {
      return number(key, heading);
    }

    public static Column count(String key, String heading) {
      return new Column(key, heading, value -> Numbers.fixed(value, 0));
    }

    public static Column number(String key, String heading) {
      return new Column(key, heading, value -> Numbers.significant(value, 3));
    }

    public static Column time(String key, String heading) {
      return new Column(key, heading, Numbers::elapsed);
    }

    public static Column ratio(String key, String heading) {
      return new Column(key, heading, value -> Numbers.significant(value, 3) + "×");
    }

    private String show(Object cell) {
      if (cell instanceof Number number) {
        double value = number.doubleValue();
        return Double.isFinite(value) ? format.apply(value) : Numbers.NONE;
      }
      return cell.toString().replaceAll("[|<\\\\]", "\\\\$0").replaceAll("\\p{Cntrl}", " ");
    }
  }

  private final String key;
  private final String title;
  private final List<Column> columns;
  private final List<List<Object>> rows = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  public Table(String key, String title, Column... columns) {
    this.key = key;
    this.title = title;
    this.columns = List.of(columns);
  }

  /** Adds a row, with a cell for each column. */
  public Table add(Object... cells) {
    if (cells.length != columns.size()) {
      throw new IllegalStateException(cells.length + " cells for the columns of " + key);
    }
    rows.add(List.of(cells));
    return this;
  }

  /** Adds a sentence below the table. */
  public Table note(String sentence) {
    notes.add(sentence);
    return this;
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  public void print(PrintWriter out) {
    List<List<String>> lines = new ArrayList<>();
    lines.add(columns.stream().map(Column::heading).toList());
    for (List<Object> row : rows) {
      lines.add(indices().mapToObj(i -> columns.get(i).show(row.get(i))).toList());
    }
    int[] widths =
        indices()
            .map(i -> lines.stream().mapToInt(line -> line.get(i).length()).reduce(3, Math::max))
            .toArray();
    lines.add(
        1, indices().mapToObj(i -> "-".repeat(widths[i] - 1) + (isText(i) ? "-" : ":")).toList());
    out.printf("%n### %s%n%n", title);
    for (List<String> line : lines) {
      out.println(
          indices()
              .mapToObj(i -> String.format((isText(i) ? "%-" : "%") + widths[i] + "s", line.get(i)))
              .collect(Collectors.joining(" | ", "| ", " |")));
    }
    notes.forEach(note -> out.printf("%n%s%n", note));
  }

  public void putInto(JsonOutput json) {
    json.putObjects(
        key,
        rows,
        (entry, row) -> indices().forEach(i -> put(entry, columns.get(i).key, row.get(i))));
  }

  private static void put(JsonOutput json, String key, Object cell) {
    if (cell instanceof Double number) {
      json.put(key, number.doubleValue());
    } else if (cell instanceof Number number) {
      json.put(key, number.longValue());
    } else {
      json.put(key, cell.toString());
    }
  }

  private boolean isText(int column) {
    return rows.stream().noneMatch(row -> row.get(column) instanceof Number);
  }

  private IntStream indices() {
    return IntStream.range(0, columns.size());
  }
}
