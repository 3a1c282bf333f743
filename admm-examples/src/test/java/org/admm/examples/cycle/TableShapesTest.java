package org.admm.examples.cycle;

import static org.admm.examples.cycle.Synthetic.SECONDS;
import static org.admm.examples.cycle.Synthetic.assertRefused;
import static org.admm.examples.cycle.Synthetic.assertTrip;
import static org.admm.examples.cycle.Synthetic.cycle;
import static org.admm.examples.cycle.Synthetic.lines;
import static org.admm.examples.cycle.Synthetic.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.Charset;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.admm.examples.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In these tables a tilde is a tab and a double slash with spaces around it is a line end. */
class TableShapesTest {
  private static String table(String top, String line) {
    return ((top == null ? "" : top + "\n") + rows(line)).replace('~', '\t').replace(" // ", "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          time_seconds,speed_meters_per_second => {s},{mps}
          cycSecs,cycMps,cycGrade,cycRoadType => {s},{mps},0,0
          speed_kph,t => {kmh},{s}
          Time (s), Speed (km/hr) => {s}, {kmh}
          t [s]|v [m s-1] => {s}|{mps}
          time,v_ms => {s},{mps}
          Time/s,Velocity/(m·s⁻¹) => {s},{mps}
          Time,WLTC class 3 KMPH => {s},{kmh}
          seconds,US06 miles per hour => {s},{mph}
          time [s];vehicle_speed [km/h];acceleration [m/s^2];slope [°] => {s};{kmh};0;0
          Temps (s);Vitesse véhicule (km/h); => {s};{kmh,};
          时间(s),车速(km/h) => {s},{kmh}
          Время, с;Скорость, км/ч => {s};{kmh,}
          "Zeit","Geschwindigkeit in km/h" => "{s}","{kmh,}"
          sep=; // Tijd;Snelheid (km/u) => {s};{kmh,}
          "time,speed (mph)" => "{s},{mph}"
          CITY.TXT~Schedule 2 // Test Time, secs Target Speed, mph => {s}~{mph}
          Test Time, secs,Target Speed, mph => {s},{mph}
          Test Time, secs Target Speed, mph => {s}   {mph}
          Time in s  Vehicle speed in km/h => {s} {kmh,}
          Time (s) Speed (km/h) Gear => {s} {kmh} 1
          Time Speed // [s] [km/h] => {s} {kmh}
          Time~~Speed (mph) => {s}~{mph}
          Time~Speed (mph) => {s}~~~{mph}
          `# made by hand // # time_s speed_mps` => {s} {mps}
          % t [s], v [m/s] => {s}, {mps}
          Test~Target // Time~Speed // secs~mph => {s}~{mph}
          s,km/h // Time,Speed => {s},{kmh}
          Time,Speed, // s,km/h,mph => {s},{kmh},{mph}
          Time,Speed // ,km/h => {s},{kmh}
          Time,Speed (km/h) // ----,----- => {s},{kmh}
          Time,Speed (km/h) // Low phase, => {s},{kmh}
          Mass,1500 // 2024-01-01,10:00 // 3,4 //  // Time,Speed (km/h) => {s},{kmh}
          ,, // ,Cycle, // ,Time,Speed (km/h) => ,{s},{kmh}
          "time" "speed_kmh" => "{n}" {s} {kmh}
          Phase,Phase time (s),Total time (s),Speed (km/h) => Extra high,0,{s},{kmh}
          timestep,time,speed_mph => 1,{s},{mph}
          time,Engine speed,Wind speed (m/s),Speed limit (km/h),Speed (km/h) => {s},900,4,50,{kmh}
          Time[s],Dyno_Spd[mph],Eng_Spd[RPM],Accel[mph/s] => {s},{mph},900,1
          time,Average speed (km/h),Speed (GPS)(km/h),Speed (OBD)(km/h) => {s},40,7,{kmh}
          time,GPS Speed (Meters/second),Speed (OBD)(km/h) => {s},{mps},-
          time,Battery (V),speed => {s},12,{kmh}km/h
          time,speed,unit => {s},{mph},mph
          time,name,value,unit => {s},Speed,{kmh},km/h // {s},Engine load,12,%
          "SECONDS";"PID";"VALUE";"UNITS"; => {s};Velocidad media;3;km/h; // {s};Velocidad del vehículo;{kmh};km/h;
          time,rpm,speed (km/h) => {s}.0,,{kmh} // {s}.3,900, // {s}.6,900,
          Date,Time,Speed (km/h) => 05/03/2024,{clock},{kmh}
          time speed_kmh => 2024-03-05 {clock} {kmh}
          date time speed_kmh => 2024-03-05 {clock} {kmh}
          timestamp,speed_mph, => 2024-03-05 {clock},{mph},
          timestamp,speed_mph,note => 2024-03-05 {clock},{mph},dry road
          Time,Motor vehicle speed (km/h) => {s},{kmh}
          time,Description,value,unit => {s}.0,Speed,{kmh},km/h // {s}.5,Coolant,90,°C
          <t>,<v> => {s},{kmh}
          TIME_SINCE_CODES_CLEARED,ENGINE_RUN_TIME (),speed (km/h) => 7,{s},{kmh}
          Run time since engine start(s),Engine RPM,speed (km/h) => {s},900,{kmh}
          Engine run time (s),time (s),speed (km/h) => {ms},{s},{kmh}
          CYCSECS,CYCMPS => {s},{mps}
          Exported 2024-03-05 10:00 // s kph => {s} {kmh}
          time,latitude,longitude => {clock},0,{lon}
          """)
  void aTableOfThisShapeIsReadWithoutAWord(String top, String line) {
    assertTrip(cycle(table(top, line)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          speed (km/h) => {kmh} => each row is read as one second
          speed (km/h) => {kmh,} => each row is read as one second
          Speeds in km/h // time,speed => {s},{kmh} => text above the table
          time,Target (km/h),Actual (km/h) => {s},{kmh},3 => --speed-column chooses another
          timestamp,speed (km/h) => {ms},{kmh} => --time-unit
          time,speed (km/h),grade => {s},{kmh},0.3 => --grade-unit
          time,speed (km/h),slope (¡) => {s},{kmh},0.1 => --grade-unit
          Idő,Sebesség (km/h) => {s},{kmh} => no heading names a time
          """)
  void whatATableLeavesInDoubtIsWarnedOf(String top, String line, String warning) {
    assertTrip(cycle(table(top, line)), warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          time,speed => {s},{kmh} => --speed-unit
          Top speed 90 km/h // time,speed => {s},{kmh} => --speed-unit
          Vmax (km/h),90 // time,speed => {s},{kmh} => --speed-unit
          time,speed,wind (m/s) => {s},{kmh},3 => --speed-unit
          time,speed (cm/s) => {s},{kmh} => --speed-unit
          time,speed [0.1 km/h] => {s},{kmh} => scale factor
          time,engine speed (rpm) => {s},900 => --speed-column
          time,speed,unit => {s}.0,{kmh},km/h // {s}.5,90,rpm => is not a number
          time,a,b => {s},1,{kmh} => --speed-column
          distance (m),speed (km/h) => {m},{kmh} => --time-column
          time,speed (km/h) => {s},{kmh,} => line 2: has 3 cells under 2 headings
          time,speed (m/s) => {s},{ms} => above 360 km/h
          time,speed (km/h) => {s},{kmh} // {s},80 => several vehicles
          time,speed (km/h),grade (deg) => {s},{kmh},170 => steeper than 45 degrees
          """)
  void whatCannotBeKnownIsRefusedWithTheRemedy(String top, String line, String message) {
    assertRefused(cycle(table(top, line)), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"{s} {kmh}", "{s},{kmh}", "{s};{kmh,};0;0", "{s} {kmh,}", "{clock}~{kmh}"})
  void aTableWithoutHeadingsNeedsItsSpeedUnit(String line) {
    assertRefused(cycle(table(null, line)), "--speed-unit");
    assertTrip(cycle(table(null, line), "--speed-unit", "kph"));
  }

  @Test
  void columnsAreChosenByHeadingOrNumber() {
    String text = table("id,Z,A (km/h),B (km/h),hill", "{n},{s},5,{kmh},2");
    JsonNode json =
        assertTrip(
            cycle(
                text,
                "--time-column=2",
                "--speed-column=b",
                "--grade-column=hill",
                "--grade-unit=%"));
    assertThat(json.get("climbMetres").asDouble()).isCloseTo(30, within(0.01));
    assertRefused(cycle(text, "--speed-column=C"), "--speed-column \"C\"", "column 4 \"B (km/h)\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "windows-1251|Время, с;Скорость, км/ч",
        "GBK|时间(s);车速(km/h)",
        "Shift_JIS|時間[s];車速[km/h]",
        "windows-1250|Čas [s];Rychlost [km/h]"
      })
  void headingsInALegacyCodePageAreRead(Charset charset, String top) {
    assertTrip(cycle(table(top, "{s};{kmh,}").getBytes(charset)));
  }

  @Test
  void aFlagOverridesTheFileOnlyWithAWarning() {
    assertTrip(cycle(table("time,speed (mph)", "{s},{kmh}"), "--speed-unit=km/h"), "states mph");
  }

  @Test
  void blocksPrintedSideBySideAreOneCycle() {
    String blocks =
        lines(
            50,
            s ->
                Synthetic.row("{s},{kmh},", s)
                    + (s < 50 ? Synthetic.row("{s},{kmh}", s + 51) : ","));
    assertTrip(cycle("Time in s,Speed in km/h,Time in s,Speed in km/h\n" + blocks));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-", "", "NaN"})
  void rowsBeforeTheFirstFixKeepTheirHeadings(String none) {
    String early = String.join(",", none, "{clock}", none, none, "{kmh}");
    String text =
        lines(SECONDS, s -> Synthetic.row(s < 30 ? early : "{clock},{clock},{lon},1,{kmh}", s));
    assertTrip(cycle("GPS Time,Device Time,Longitude,Latitude,Speed (OBD)(km/h)\n" + text));
  }

  @Test
  void anAltitudeOfZeroBeforeTheFirstFixIsNoCliff() {
    String text =
        lines(SECONDS, s -> Synthetic.row(s < 30 ? "{s},0,0,0,{kmh}" : "{s},{lon},1,400,{kmh}", s));
    assertThat(
            assertTrip(cycle("t,lon,lat,alt (m),v (km/h)\n" + text)).get("climbMetres").asDouble())
        .isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "wet; then \"\"dry\"\", 3", "1,2"})
  void aQuotedCellMayHaveAnyNumberOfLines(String line) {
    String text = table("time,speed (km/h),note", "{s},{kmh},");
    assertTrip(cycle(text.replace("50,90.0,", "50,90.0,\"" + (line + "\n").repeat(2000) + "\"")));
  }

  @Test
  void twoStrayQuotationMarksDoNotSwallowTheRowsBetweenThem() {
    String text = table("time,speed (km/h),note", "{s},{kmh},");
    assertRefused(
        cycle(text.replace("40,90.0,", "40,90.0,\"wet").replace("60,90.0,", "60,90.0,17\"")),
        "line 42",
        "quotation mark");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 5, 6, 7, 8, 20})
  void fieldsMayBePaddedWithZeroBytes(int padding) {
    String zeros = "\0".repeat(padding);
    assertTrip(cycle(table("time,speed (km/h)", "{s}" + zeros + ",{kmh}" + zeros)));
  }

  @Test
  void timeMayRunAlongARow() {
    assertTrip(
        cycle(
            ("time," + rows("{s},")).replace("\n", "")
                + "\nkm/h,"
                + rows("{kmh},").replace("\n", "")));
  }

  @Test
  void repeatedHeadingsAndCommentsAreSkippedButChangedHeadingsAreRefused() {
    String text = table("time,speed (km/h)", "{s},{kmh}");
    assertTrip(cycle(text.replace("\n50,", "\ntime,speed (km/h)\n# 1,2\n\n50,")));
    assertTrip(cycle(text + "Total,1500\n"), "line 103");
    assertRefused(
        cycle(text.replace("\n50,", "\ntime,speed (mph)\n50,")), "line 52", "other headings");
  }

  @Test
  void aCellThatIsNoNumberIsRefusedWithItsPlace() {
    String text = table("time,speed (km/h)", "{s},{kmh}");
    assertRefused(cycle(text.replace("50,90.0", "50,9O.0")), "line 52", "column 2", "9O.0");
    assertRefused(cycle(text.replace("\n0,", "\nzero,")), "line 2", "zero");
    assertRefused(cycle(text.replace("\n50,", "\n#REF!,")), "line 52", "#REF!");
    assertRefused(cycle(text.replace("50,90.0", "fifty,90.0")), "line 52", "column 1", "fifty");
    assertRefused(cycle(text.replace("50,90.0", "50,\"90.0")), "line 52", "quotation mark");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "\n\n", "time,speed (km/h)\n", "time,speed (km/h)\n0,0\n", "{\"a\": [1]}"})
  void aFileWithoutTwoSamplesIsRefused(String text) {
    assertRefused(cycle(text), "admm: ");
  }

  @Property(tries = 60, seed = "5")
  void anyMixOfEncodingDelimiterAndLineEndReadsTheSame(@ForAll long seed) {
    Random random = new Random(seed);
    String delimiter = pick(random, ",", ";", "\t", " ", "|", ", ");
    String quote = pick(random, "", "\"");
    String mark = delimiter.contains(",") && quote.isEmpty() ? "" : pick(random, "", ",");
    String unit = pick(random, "mps", "kmh", "mph");
    String between = quote + delimiter + quote;
    String text =
        pick(random, "", "Prüfzyklus\n", "Run 7, 2024\n\n", "# exported\n")
            + (quote + "time" + between + "speed_" + unit + quote + "\n")
            + rows(quote + "{s}" + between + "{" + unit + mark + "}" + quote);
    Charset charset = Charset.forName(pick(random, "UTF-8", "UTF-16", "UTF-16LE", "ISO-8859-1"));
    assertTrip(
        cycle(text.replace("\n", pick(random, "\n", "\r\n", "\r", "\r\r\n")).getBytes(charset)));
  }

  @Property(tries = 300, seed = "6")
  void aDamagedFileIsReadOrRefusedAndNeverACrash(@ForAll long seed) {
    Random random = new Random(seed);
    String line = pick(random, "{s},{kmh},{height}", "2024-03-05T{clock}Z,{kmh},{height}");
    StringBuilder text =
        new StringBuilder(
            "time,speed (km/h),elevation (m)\n"
                + lines(random.nextInt(25), s -> Synthetic.row(line, s)));
    for (int i = random.nextInt(6); i >= 0; i--) {
      int at = random.nextInt(text.length());
      text.replace(
          at,
          at + random.nextInt(2),
          pick(random, ",", "\n", "\"", "-", "e99", "9999", ".", ":", " ", "#", "%"));
    }
    Run run = cycle(text.toString());
    assertThat(run.exitCode()).as(text + run.err()).isIn(0, 2);
    assertThat(run.err().lines())
        .as(text.toString())
        .allMatch(message -> message.contains("synthetic"));
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
