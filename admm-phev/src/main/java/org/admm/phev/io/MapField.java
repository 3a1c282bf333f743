package org.admm.phev.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.admm.core.io.internal.Source;
import org.admm.phev.io.internal.cell.Notes;
import org.admm.phev.io.internal.map.MapTerms;
import org.admm.phev.io.internal.map.MapUnit;
import org.admm.phev.io.internal.map.Quantity;
import org.admm.phev.io.internal.map.Sample;
import org.admm.phev.io.internal.map.Samples;
import org.admm.phev.vehicle.MachineMap;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.TorqueLimit;
import org.jspecify.annotations.Nullable;

/** Reads the maps of a vehicle file, each of which is inline or names a table. */
final class MapField {
  /** The maps that have been read from tables, by the name of their field. */
  final Map<String, MapFile> tables = new LinkedHashMap<>();

  final List<FileWarning> warnings = new ArrayList<>();

  private final Source source;

  MapField(Source source) {
    this.source = source;
  }

  /** Returns the speeds of a limit or a map, in rad/s. */
  static double[] speeds(JsonSection section) {
    if (!section.has("speedRpm")) {
      return section.numbers("speedRadS");
    }
    if (section.has("speedRadS")) {
      throw section.fault("speedRpm", "and speedRadS are both given; keep one");
    }
    return Arrays.stream(section.numbers("speedRpm")).map(rpm -> rpm * Math.PI / 30).toArray();
  }

  /** The fuel is null for a motor. */
  MachineMap read(
      JsonSection machine, String name, TorqueLimit limit, MappedVehicle.@Nullable Fuel fuel) {
    var plain = MapTerms.of(limit, fuel);
    MachineMap map;
    if (machine.isText(name) || machine.section(name).has("file")) {
      MapFile reading =
          machine.isText(name)
              ? MapFile.read(table(machine, name), new MapFile.Options(plain, null))
              : described(machine.section(name), plain);
      tables.put(machine.path("").equals("generator.") ? machine.path(name) : name, reading);
      warnings.addAll(reading.warnings());
      map = reading.map();
    } else {
      map = inline(machine.section(name), plain);
    }
    if (fuel == null && map.torqueNm()[0] >= 0 && map.torqueNm().length > 1) {
      warnings.add(
          new FileWarning(
              source.name(),
              machine.path(name)
                  + " has no negative torque, so generating takes the efficiency of the lowest;"
                  + " \"mirrored\": true takes that of driving"));
    }
    return map;
  }

  private MapFile described(JsonSection map, MapTerms plain) {
    boolean ofEngine = plain.fuel() != null;
    map.allowing(
        fields(ofEngine, "file", "sheet", "speedUnit", "torqueUnit", "unit", "rows", "column"));
    List<MapUnit> units = new ArrayList<>();
    addUnit(map, "speedUnit", List.of(Quantity.SPEED), units);
    addUnit(map, "torqueUnit", List.of(Quantity.TORQUE), units);
    addUnit(map, "unit", MapTerms.measures(ofEngine), units);
    Quantity rows =
        switch (map.text("rows", "")) {
          case "" -> null;
          case "speed" -> Quantity.SPEED;
          case "torque" -> Quantity.TORQUE;
          default -> throw map.fault("rows", "must be \"speed\" or \"torque\"");
        };
    String column = map.has("column") ? map.text("column", "") : null;
    return MapFile.read(
        table(map, "file"),
        new MapFile.Options(
            new MapTerms(plain.limit(), plain.fuel(), units, rows, column, map.flag("mirrored")),
            map.has("sheet") ? map.text("sheet", "") : null));
  }

  private MachineMap inline(JsonSection map, MapTerms plain) {
    boolean ofEngine = plain.fuel() != null;
    String name = ofEngine ? "gramsPerSecond" : "efficiency";
    map.allowing(fields(ofEngine, "speedRadS", "speedRpm", "torqueNm", name));
    double[] speeds = speeds(map);
    double[] torques = map.numbers("torqueNm");
    double[][] values = map.table(name, speeds.length, torques.length);
    MapUnit unit = ofEngine ? MapUnit.G_PER_S : MapUnit.FRACTION;
    List<Sample> samples = new ArrayList<>();
    for (int i = 0; i < speeds.length; i++) {
      for (int j = 0; j < torques.length; j++) {
        String cell = name + "[" + i + "][" + j + "]";
        if (values[i][j] < 0 || values[i][j] > (ofEngine ? 1e4 : 1)) {
          throw map.fault(
              cell,
              "is "
                  + values[i][j]
                  + "; it must be "
                  + (ofEngine ? "from 0 to 10000" : "a fraction from 0 to 1"));
        }
        samples.add(new Sample(speeds[i], torques[j], values[i][j], unit, () -> map.path(cell)));
      }
    }
    if (!map.flag("mirrored")
        && samples.stream().noneMatch(sample -> saysNothing(sample, ofEngine))) {
      return map.checked(() -> new MachineMap(speeds, torques, values));
    }
    // This checks the axes.
    map.checked(() -> new MachineMap(speeds, torques, new double[speeds.length][torques.length]));
    var terms =
        new MapTerms(plain.limit(), plain.fuel(), List.of(), null, null, map.flag("mirrored"));
    return Samples.toMap(samples, terms, new Notes());
  }

  private static boolean saysNothing(Sample sample, boolean ofEngine) {
    return Double.isNaN(sample.value())
        || (!ofEngine && sample.value() == 0 && sample.speed() * sample.torque() == 0);
  }

  private static String[] fields(boolean ofEngine, String... common) {
    return ofEngine
        ? common
        : Stream.concat(Stream.of(common), Stream.of("mirrored")).toArray(String[]::new);
  }

  private static void addUnit(
      JsonSection map, String name, List<Quantity> of, List<MapUnit> units) {
    if (map.has(name)) {
      units.add(
          MapUnit.named(map.text(name, ""), of)
              .orElseThrow(() -> map.fault(name, "must be one of " + MapUnit.symbols(of))));
    }
  }

  /** A path is relative to the vehicle file, and may come from Windows. */
  private Path table(JsonSection section, String name) {
    String given = section.text(name, "");
    if (given.isBlank() || given.chars().anyMatch(Character::isISOControl)) {
      throw section.fault(name, "must be the path of a table, with / between its folders");
    }
    Path file =
        source
            .file()
            .orElseThrow(
                () ->
                    section.fault(name, "names a table, but a stream has no folder to find it in"));
    Path table = file.resolveSibling(given.replace('\\', '/'));
    if (!Files.exists(table)) {
      throw section.fault(name, "names " + table + ", but there is no such file");
    }
    return table;
  }
}
