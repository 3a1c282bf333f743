package org.admm.examples.cycle;

import static org.admm.examples.cycle.Synthetic.SECONDS;
import static org.admm.examples.cycle.Synthetic.assertRefused;
import static org.admm.examples.cycle.Synthetic.assertTrip;
import static org.admm.examples.cycle.Synthetic.cycle;
import static org.admm.examples.cycle.Synthetic.lines;
import static org.admm.examples.cycle.Synthetic.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GpxTest {
  private static String point(String inside) {
    return "<trkpt lat='0' lon='{lon}'><time>2024-03-05T{clock}Z</time>" + inside + "</trkpt>";
  }

  private static String gpx(String points) {
    return "<?xml version='1.0'?>\n<gpx><metadata><time>2020-01-01T00:00:00Z</time></metadata><trk><trkseg>\n"
        + points
        + "</trkseg></trk></gpx>";
  }

  @Test
  void positionsGiveTheSpeedAndElevationsTheClimb() {
    JsonNode json = assertTrip(cycle(gpx(rows(point("<ele>\n {height}\n</ele>")))));
    assertThat(json.get("climbMetres").asDouble()).isCloseTo(30, withinPercentage(0.1));
  }

  @Test
  void aRecordedSpeedIsUsedOnlyIfItFitsThePositions() {
    String extension = "<extensions><gpxtpx:speed>{mps}</gpxtpx:speed></extensions>";
    JsonNode json = assertTrip(cycle(gpx(rows(point(extension)))));
    assertThat(json.at("/readAs/speed").asText()).contains("speed [m/s]");
    String inKmh = gpx(rows(point("<speed>{kmh}</speed>")));
    assertTrip(cycle(inKmh), "do not fit the positions", "fit with --speed-unit km/h");
    assertTrip(cycle(inKmh, "--speed-unit=km/h"), "is read in km/h");
  }

  @Test
  void aTunnelKeepsTheDistanceBetweenItsEnds() {
    String points = lines(SECONDS, s -> s > 35 && s < 65 ? "" : Synthetic.row(point(""), s));
    assertTrip(cycle(gpx(points)), "30 s after point 36");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 50})
  void aFalseFixIsDropped(int second) {
    String points =
        lines(
            SECONDS,
            s -> Synthetic.row(point("").replace("'0'", s == second ? "'0.5'" : "'0'"), s));
    assertTrip(cycle(gpx(points)), "spike");
  }

  @Test
  void aPlannedRouteIsRefused() {
    assertRefused(cycle(gpx(rows("<trkpt lat='0' lon='{lon}'/>"))), "<time>");
  }

  @Test
  void aCutOffFileIsRefusedWithItsLine() {
    assertRefused(cycle(gpx(rows(point(""))).substring(0, 500)), "line ", "malformed XML");
  }

  @Test
  void anExternalEntityIsNotResolved(@TempDir Path folder) throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "123");
    String doctype = "<!DOCTYPE gpx [<!ENTITY other SYSTEM '" + other.toUri() + "'>]><gpx>";
    assertRefused(
        cycle(gpx(rows(point("<ele>&other;</ele>"))).replace("<gpx>", doctype)), "malformed XML");
  }
}
