package org.admm.phev.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Damaged synthetic files, for each parser of our own. */
enum FuzzInput {
  TABLES,
  TIMESTAMPS,
  NMEA,
  WORKBOOK;

  private static final int ROWS = 24;

  private static final String HEADINGS =
      "time|speed|km/h|mph|m/s|ms|min|grade|%|deg|altitude [m]|lat|lon|distance [km]|duration|stop"
          + "|acceleration|vehicle id|rpm|rad/s|torque|Nm|efficiency|fuel|g/kWh|loss|kW|<v>|sep=;";
  private static final String CLOCK_WORDS =
      "AM|pm|Z|UTC|CEST|+14:00|-99:99|Europe/Berlin|Feb|déc.|T|9999 days,|23:59:60|29.02.2023"
          + "|0000-00-00|31/12/99|9999:59:59|20240101|date|time";
  private static final String SENTENCE_WORDS =
      "GPRMC|GNGGA|GPVTG|GPGLL|GPZDA|$GP|A|V|N|S|E|W|,,,|*";
  private static final String XML_WORDS =
      "row|c|v|f|is|t|s|d|b|e|str|inlineStr|XFD1|XFE|A0|hidden|../|PT99999999999999H|PT1S"
          + "|+999999999-01-01T00:00:00|[h]:mm|0.0%|&#0;|&amp;|<f>1</f>|<c r='NTP1'><v>1</v></c>";

  private static final List<String> CLOCKS =
      List.of(
          "HH:mm:ss",
          "mm:ss.SSS",
          "h:mm:ss a",
          "yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
          "dd.MM.yy HH:mm:ss",
          "M/d/yyyy H:mm",
          "yyyyMMdd'T'HHmmss",
          "EEE MMM dd HH:mm:ss z yyyy",
          "dd-MMM-yyyy HH:mm:ss",
          "yy/MM/dd HH:mm:ss VV",
          "HHmmss",
          "yyyy-MM-dd';'HH:mm:ss",
          "d 'days,' H:mm:ss");

  /** The same number always gives the same file. */
  byte[] file(long number) {
    var random = new SplittableRandom(number);
    String words = List.of(HEADINGS, CLOCK_WORDS, SENTENCE_WORDS, XML_WORDS).get(compareTo(TABLES));
    var damage = new Mutations(random, words);
    byte[] bytes =
        switch (this) {
          case TABLES ->
              damage.of(damage.any(tables())).getBytes(random.nextInt(9) > 0 ? UTF_8 : UTF_16);
          case TIMESTAMPS -> timestamps(damage, random).getBytes(UTF_8);
          case NMEA -> withChecksums(damage.of(sentences()), random).getBytes(UTF_8);
          case WORKBOOK -> workbook(damage, random);
        };
    return random.nextInt(10) == 0 ? damage.of(bytes) : bytes;
  }

  private static List<String> tables() {
    return List.of(
        "time [s],speed [km/h],grade [%]\n" + rows(i -> i + "," + speed(i) + "," + i % 3),
        "Run 4\n\nZeit;Geschwindigkeit;Höhe\ns;km/h;m\n"
            + rows(i -> 2 * i + ",5;" + speed(i) + ",1;" + i),
        "time,lat,lon,speed (GPS) [m/s],speed (OBD) [km/h]\n"
            + rows(i -> i + ",48." + (1000 + i) + ",11.5,11.1," + (40 + i % 2)),
        "<s>,<v>,<grad>,<stop>\n"
            + rows(i -> 100 * i + "," + speed(i) + ",0.5," + (i % 9 == 0 ? 5 : 0)),
        "start speed [km/h],end speed [km/h],duration [s]\n"
            + rows(i -> speed(i) + "," + speed(i + 1) + ",4"),
        "SECONDS;PID;VALUE;UNITS\n"
            + rows(i -> i / 2 + (i % 2 == 0 ? ";Vehicle speed;30;km/h" : ";RPM;900;rpm")),
        "timestep_time;vehicle_id;vehicle_speed;vehicle_slope\n"
            + rows(i -> i + ";car;" + i % 9 + ";1"),
        rows(i -> i + " " + speed(i)),
        "speed in mph\n"
            + rows(i -> speed(i) + " " + speed(i) + " " + speed(i) + " " + speed(i + 1)),
        "speed [rpm],torque [Nm],efficiency [%],fuel [g/s]\n"
            + rows(
                i -> 1000 * (1 + i / 4) + "," + 50 * (1 + i % 4) + "," + (30 + i % 7) + ",1." + i),
        "efficiency [%]\nspeed [rpm] \\ torque [Nm],-200,-50,50,200\n"
            + rows(i -> 250 * i + ",31,33,35," + (20 + i)));
  }

  private static String timestamps(Mutations damage, SplittableRandom random) {
    var format = DateTimeFormatter.ofPattern(damage.any(CLOCKS), Locale.ENGLISH);
    // Midnight at a year's end, and both changes of the clocks.
    var start =
        LocalDateTime.parse(
                damage.any(
                    List.of("2023-12-31T23:59:50", "2024-03-31T01:59:50", "2024-10-27T02:59:50")))
            .atZone(ZoneId.of("Europe/Berlin"));
    long period = damage.any(List.of(1L, 1L, 20L, 4000L));
    IntFunction<String> clock = i -> format.format(start.plusSeconds(period * i));
    String headings = clock.apply(0).contains(";") ? "date;time;" : "time;";
    int bad = random.nextInt(ROWS);
    return random.nextBoolean()
        ? headings + "speed [km/h]\n" + damage.of(rows(i -> clock.apply(i) + ";" + speed(i)))
        : headings
            + "speed [km/h]\n"
            + rows(i -> (i == bad ? damage.of(clock.apply(i)) : clock.apply(i)) + ";" + speed(i));
  }

  private static String sentences() {
    return rows(
        i -> {
          String fix = (i < 10 ? 235_950 + i : "0000" + i) + ".00,";
          String place = "4807." + (100 + 5 * i) + ",N,01131.000,E,";
          return ("$GPRMC,"
                  + fix
                  + "A,"
                  + place
                  + "18.0,84.4,"
                  + (i < 10 ? "311223" : "010124")
                  + ",,*\n")
              + ("$GPGGA," + fix + place + "1,08,0.9,545." + i % 10 + ",M,46.9,M,,*\n")
              + "$GPVTG,84.4,T,,M,18.0,N,33.3,K*";
        });
  }

  /** Sums are mostly right, or the parser would drop the damage unread. */
  private static String withChecksums(String log, SplittableRandom random) {
    return Pattern.compile("\\$([^$*\n]*+)\\*")
        .matcher(log)
        .replaceAll(
            sentence -> {
              int sum =
                  sentence
                      .group(1)
                      .chars()
                      .reduce(random.nextInt(50) == 0 ? 1 : 0, (a, b) -> a ^ b);
              return Matcher.quoteReplacement(sentence.group() + "%02X".formatted(sum & 255));
            });
  }

  private static byte[] workbook(Mutations damage, SplittableRandom random) {
    String time =
        damage.any(
            List.of(
                "><v>%d</v>",
                " s='1'><v>45000.0000%02d</v>",
                " s='2'><f>A1</f><v>0.000%02d</v>",
                " t='d' s='1'><v>2024-01-01T10:00:%02d</v>",
                " t='inlineStr'><is><t>0:%02d</t></is>"));
    String cells =
        rows(
            i ->
                "<row r='%1$d'><c r='A%1$d'%2$s</c><c r='B%1$d' s='3'><v>%3$d</v></c><c s='4'><v>0.01</v></c></row>"
                    .formatted(i + 2, time.formatted(i), speed(i)));
    String link = "<Relationship Id='%s' Type='r/%s' Target='%s.xml'/>";
    List<String> parts =
        new ArrayList<>(
            List.of(
                "_rels/.rels",
                "<Relationships>"
                    + link.formatted("a", "officeDocument", "xl/workbook")
                    + "</Relationships>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships>"
                    + link.formatted("s", "worksheet", "sheet")
                    + link.formatted("t", "sharedStrings", "strings")
                    + link.formatted("u", "styles", "styles")
                    + "</Relationships>",
                "xl/workbook.xml",
                "<workbook><workbookPr date1904='0'/><sheets><sheet name='Log' id='s'/></sheets><calcPr fullCalcOnLoad='1'/></workbook>",
                "xl/strings.xml",
                "<sst><si><t>time</t></si><si><r><t>speed </t></r><r><t>[km/h]</t></r></si><si><t>grade</t></si></sst>",
                "xl/styles.xml",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[h]:mm:ss.0'/><numFmt numFmtId='165' formatCode='0.0\" km/h\";[Red]-0'/></numFmts>"
                    + "<cellXfs><xf numFmtId='0'/><xf numFmtId='22'/><xf numFmtId='164'/><xf numFmtId='165'/><xf numFmtId='10'/></cellXfs></styleSheet>",
                "xl/sheet.xml",
                "<worksheet><sheetData><row><c t='s'><v>0</v></c><c t='s'><v>1</v></c><c t='s'><v>2</v></c></row>\n"
                    + cells
                    + "</sheetData></worksheet>"));
    int part = 2 * Math.min(random.nextInt(10), 5) + 1;
    parts.set(
        part,
        random.nextBoolean()
            ? damage.of(parts.get(part))
            : withOtherValues(parts.get(part), damage, random));
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < parts.size(); i += 2) {
        var entry = new ZipEntry(parts.get(i));
        entry.setTime(0);
        zip.putNextEntry(entry);
        zip.write(parts.get(i + 1).getBytes(UTF_8));
      }
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
    return bytes.toByteArray();
  }

  /** Keeps the XML well formed, so that the damage gets past the JDK's parser. */
  private static String withOtherValues(String xml, Mutations damage, SplittableRandom random) {
    int odds = xml.length() / 40 + 1;
    return Pattern.compile("(?<==')[^']*|(?<=<[vt]>)[^<]*")
        .matcher(xml)
        .replaceAll(
            value ->
                Matcher.quoteReplacement(
                    random.nextInt(odds) > 0
                        ? value.group()
                        : damage.of(value.group()).replaceAll("[<&'\\p{Cc}]", "")));
  }

  private static int speed(int row) {
    return 4 * Math.min(row, Math.max(0, ROWS - 1 - row));
  }

  private static String rows(IntFunction<String> row) {
    return IntStream.range(0, ROWS).mapToObj(row).collect(joining("\n", "", "\n"));
  }
}
