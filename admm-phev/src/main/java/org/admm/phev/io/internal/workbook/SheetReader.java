package org.admm.phev.io.internal.workbook;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.admm.core.io.internal.Refusal;
import org.admm.phev.io.internal.cell.Cells;
import org.admm.phev.io.internal.format.Grid;

/** Reads the cells of one sheet. */
final class SheetReader {
  private static final int MAX_COLUMNS = 16_384;

  // A few bytes can name a cell in the last column, and the empty ones before it take memory too.
  private static final int FREE_EMPTY_CELLS = 1_000_000;
  private static final int EMPTY_CELLS_PER_VALUE = 500;

  private final Archive archive;
  private final CellTexts texts;
  private final String name;
  private final String part;
  private final BitSet withZeroResults = new BitSet();
  private final BitSet withOtherResults = new BitSet();
  private final BitSet withPlaceholders = new BitSet();

  private long roomForEmptyCells;

  SheetReader(Archive archive, CellTexts texts, String name, String part) {
    this.archive = archive;
    this.texts = texts;
    this.name = "sheet " + Refusal.quote(name);
    this.part = part;
  }

  /**
   * Programs that cannot calculate save every formula without a result or with a result of zero.
   * Most then mark the workbook to be calculated on opening, which settles what the zeros are.
   */
  Grid read(boolean awaitsCalculation) throws IOException, XMLStreamException {
    Grid grid = grid();
    withZeroResults.andNot(withOtherResults);
    if (withZeroResults.isEmpty()) {
      return grid;
    }
    if (awaitsCalculation) {
      withPlaceholders.or(withZeroResults);
      return grid();
    }
    if (withOtherResults.isEmpty()) {
      grid.doubt(
          "every formula on "
              + name
              + " is saved as 0; if none was calculated, "
              + Cells.HOW_TO_CALCULATE);
    }
    return grid;
  }

  private Grid grid() throws IOException, XMLStreamException {
    Grid grid = new Grid(name, name + ", row", Grid.Parting.STRUCTURE);
    int number = 0;
    roomForEmptyCells = FREE_EMPTY_CELLS;
    for (Elements xml = archive.open(part); xml.nextWithin(0); ) {
      if (xml.is("row") && xml.depth() == 3) {
        number = xml.attribute("r").isEmpty() ? number + 1 : Integer.parseInt(xml.attribute("r"));
        grid.add(number, row(xml));
      }
    }
    return grid;
  }

  private List<String> row(Elements xml) throws XMLStreamException {
    List<String> cells = new ArrayList<>();
    int column = -1;
    for (int row = xml.depth(); xml.nextWithin(row); ) {
      if (xml.is("c")) {
        column = xml.attribute("r").isEmpty() ? column + 1 : column(xml.attribute("r"));
        String text = cell(xml, column);
        if (!text.isEmpty()) {
          roomForEmptyCells += EMPTY_CELLS_PER_VALUE - Math.max(0, column - cells.size());
          if (roomForEmptyCells < 0) {
            throw new Refusal(
                name
                    + ", column "
                    + (column + 1)
                    + ": too many empty cells lie before its values; move the table to the left");
          }
          while (cells.size() <= column) {
            cells.add("");
          }
          cells.set(column, text);
        }
      }
    }
    return cells;
  }

  private String cell(Elements xml, int column) throws XMLStreamException {
    String type = xml.attribute("t");
    String style = xml.attribute("s");
    String value = null;
    boolean formula = false;
    for (int cell = xml.depth(); xml.nextWithin(cell); ) {
      if (xml.is("is")) {
        type = "inlineStr";
        value = xml.richText();
      } else if (xml.is("v")) {
        value = xml.text().strip();
      } else {
        formula |= xml.is("f");
      }
    }
    if (formula) {
      boolean mayBeEmpty = type.equals("str") || type.equals("inlineStr");
      if (value == null || (value.isEmpty() && !mayBeEmpty) || withPlaceholders.get(column)) {
        return Cells.UNCALCULATED;
      }
      boolean zero = !type.equals("s") && value.matches("(0(\\.0*)?)?");
      (zero ? withZeroResults : withOtherResults).set(column);
    }
    return value == null ? "" : texts.of(type, style, value);
  }

  /** Returns the column, from 0, of a reference such as AB12. */
  private static int column(String reference) throws XMLStreamException {
    int column = 0;
    for (int i = 0; i < reference.length() && Character.isLetter(reference.charAt(i)); i++) {
      column = 26 * column + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
      if (column > MAX_COLUMNS) {
        throw new XMLStreamException("no such cell: " + reference);
      }
    }
    return column - 1;
  }
}
