package org.admm.phev.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.admm.phev.vehicle.BatteryCircuit;
import org.admm.phev.vehicle.EfficiencyTable;
import org.admm.phev.vehicle.MachineMap;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.RoadLoad;
import org.admm.phev.vehicle.TorqueLimit;
import org.admm.phev.vehicle.Vehicle;

/** A vehicle with every field drawn at random, and any name, reads back equal to the last bit. */
class VehicleRoundTripTest {
  private SplittableRandom random = new SplittableRandom(0);

  @Property(tries = 100, seed = "1")
  void aVehicleWithCurves(@ForAll String name, @ForAll long seed) {
    random = new SplittableRandom(seed);
    var battery =
        new Vehicle.Battery(in(1, 90), in(20, 200), in(0, 0.4), in(0.5, 1), in(0.7, 1), in(0.7, 1));
    var engine = new Vehicle.Engine(in(20, 300), in(0, 50), curve());
    var vehicle =
        new Vehicle(
            name,
            body(),
            engine,
            new Vehicle.Motor(in(5, 200), curve()),
            battery,
            in(0, 3),
            in(0.8, 1));
    var text = new StringWriter();

    VehicleFile.write(vehicle, text);

    assertThat(read(text).vehicle()).isEqualTo(vehicle);
    assertThat(read(text).mapped()).isEmpty();
  }

  @Property(tries = 100, seed = "2")
  void aVehicleWithMaps(@ForAll String name, @ForAll long seed) {
    random = new SplittableRandom(seed);
    var fuel = new MappedVehicle.Fuel(in(20, 120), in(70, 900));
    var gearbox =
        new MappedVehicle.Gearbox(
            Arrays.stream(row(random.nextInt(1, 9), 2, 15)).boxed().toList(),
            in(0.2, 0.6),
            in(0, 9));
    int points = random.nextInt(1, 6);
    var circuit =
        new BatteryCircuit(
            in(5, 200),
            rising(points, in(0, 0.2), 1),
            row(points, 200, 400),
            row(points, 0, 0.3),
            row(points, 0, 0.3));
    var vehicle =
        new MappedVehicle(
            name,
            roadLoad(),
            fuel,
            gearbox,
            engine(fuel),
            motor(),
            new MappedVehicle.Battery(circuit, in(20, 200), in(0, 0.4), in(0.5, 1)),
            in(0, 3),
            in(0.8, 1));
    var text = new StringWriter();

    VehicleFile.write(vehicle, text);

    assertThat(read(text).mapped()).contains(vehicle);
  }

  private static VehicleFile read(StringWriter text) {
    return VehicleFile.read(new ByteArrayInputStream(text.toString().getBytes(UTF_8)), "car");
  }

  private Vehicle.Body body() {
    return new Vehicle.Body(in(500, 40_000), in(0, 1), in(1, 10), in(0, 0.02));
  }

  private RoadLoad roadLoad() {
    return switch (random.nextInt(3)) {
      case 0 -> RoadLoad.of(body());
      case 1 -> RoadLoad.coastDown(in(900, 3000), in(100, 200), in(-2, 5), in(0.3, 0.6));
      default -> RoadLoad.epaCoastDown(in(900, 3000), in(20, 40), in(-0.2, 0.5), in(0.01, 0.03));
    };
  }

  private EfficiencyTable curve() {
    int points = random.nextInt(2, 12);
    return new EfficiencyTable(rising(points, 0, 1), row(points, 0.1, 1));
  }

  private MappedVehicle.Engine engine(MappedVehicle.Fuel fuel) {
    double[] speeds = rising(random.nextInt(2, 7), in(60, 120), in(400, 700));
    double[] torques = rising(random.nextInt(2, 7), 0, in(200, 300));
    double[][] grams = new double[speeds.length][];
    Arrays.setAll(
        grams,
        i ->
            Arrays.stream(torques)
                .map(torque -> speeds[i] * (torque + 20) / 1000 / in(0.2, 0.4) / fuel.kjPerGram())
                .toArray());
    var limit = new TorqueLimit(speeds, row(speeds.length, 100, 200));
    return new MappedVehicle.Engine(limit, new MachineMap(speeds, torques, grams), in(0, 50));
  }

  private MappedVehicle.Motor motor() {
    double[] speeds = rising(random.nextInt(2, 7), 0, in(800, 1500));
    double[] torques = rising(random.nextInt(2, 7), -in(100, 300), in(100, 300));
    double[][] efficiencies = new double[speeds.length][];
    Arrays.setAll(efficiencies, i -> row(torques.length, 0.5, 1));
    var limit = new TorqueLimit(speeds, row(speeds.length, 50, 100));
    return new MappedVehicle.Motor(
        in(0.5, 3), limit, new MachineMap(speeds, torques, efficiencies));
  }

  private double[] rising(int points, double first, double last) {
    return IntStream.range(0, points)
        .mapToDouble(
            i ->
                i == 0
                    ? first
                    : i == points - 1
                        ? last
                        : first + (last - first) * (i + in(-0.4, 0.4)) / (points - 1))
        .toArray();
  }

  private double[] row(int length, double least, double most) {
    return random.doubles(length, least, most).toArray();
  }

  private double in(double least, double most) {
    return random.nextDouble(least, most);
  }
}
