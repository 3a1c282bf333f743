package org.admm.phev.internal.powertrain;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.admm.phev.internal.table.Knots;
import org.admm.phev.vehicle.EfficiencyTable;
import org.admm.phev.vehicle.PowerFit;
import org.admm.phev.vehicle.Vehicle;

/** A parallel hybrid whose efficiencies depend on power alone, as tables or as quadratics. */
record CurveDrivetrain(Motor moving, Motor resting, Source engine, double bestFuelRatio)
    implements Drivetrain {
  /** The least loss at full power, as a fraction. It makes the best split at a price unique. */
  private static final double LEAST_MOTOR_LOSS = 1e-5;

  /** Generating stops where another kW at the shaft would store less than this. */
  private static final double LEAST_MARGINAL_EFFICIENCY = 0.1;

  static CurveDrivetrain ofTables(Vehicle vehicle) {
    Vehicle.Engine engine = vehicle.engine();
    double[] powers = times(engine.maxKw(), engine.efficiency().powerFractions());
    double[] efficiencies = engine.efficiency().efficiencies();
    // A running engine never burns less than at its first power above zero. A table of two points
    // has no such idling point, since that would be full power.
    double idling = powers.length > 2 ? powers[1] : Double.MIN_NORMAL;
    Curve fuel =
        Curve.of(
            powers,
            power ->
                Math.max(power, idling) / Knots.at(powers, efficiencies, Math.max(power, idling)));
    double best =
        Arrays.stream(efficiencies, powers.length > 2 ? 1 : 0, powers.length).max().orElseThrow();
    double most = vehicle.motor().maxKw();
    var machine = new Converter(mirrored(most, vehicle.motor().efficiency()));
    var motor = new Motor(machine, Double.NaN, machine.bestGenerating(-most), most);
    return new CurveDrivetrain(
        motor, motor, Source.onShaft(fuel, Double.NaN, engine.maxKw(), 1), 1 / best);
  }

  /** The motor's quadratic holds the battery's losses, and its constant counts only in motion. */
  static CurveDrivetrain ofFits(Vehicle vehicle) {
    PowerFit burnt = vehicle.fuelFit();
    PowerFit drawn = vehicle.batteryFit();
    double motorKw = vehicle.motor().maxKw();
    double batteryKw = vehicle.battery().maxKw();
    double bend = Math.max(drawn.quadratic(), LEAST_MOTOR_LOSS / motorKw);
    var moving = new Parabola(bend, 1, drawn.constant());
    var resting = new Parabola(bend, 1, 0);
    double most = moving.powerDrawing(batteryKw - vehicle.auxiliaryKw(), motorKw);
    double least =
        resting.powerDrawing(
            -batteryKw - vehicle.auxiliaryKw(),
            Math.max(-motorKw, (LEAST_MARGINAL_EFFICIENCY - 1) / (2 * bend)));
    var fuel = new Parabola(burnt.quadratic(), burnt.linear(), burnt.constant());
    double best = Math.min(vehicle.engine().maxKw(), fuel.knots()[0]);
    return new CurveDrivetrain(
        new Motor(moving, Double.NaN, least, most),
        new Motor(resting, Double.NaN, least, most),
        Source.onShaft(fuel, Double.NaN, vehicle.engine().maxKw(), 1),
        best > 0 ? fuel.at(best) / best : fuel.linear());
  }

  @Override
  public Motor motor(double speed, int gear) {
    return speed > 0 ? moving : resting;
  }

  @Override
  public List<Source> running(double speed, int gear) {
    return List.of(engine);
  }

  private static Curve mirrored(double maxKw, EfficiencyTable table) {
    double[] powers = times(maxKw, table.powerFractions());
    double[] efficiencies = table.efficiencies();
    if (efficiencies[0] == 0) {
      // No power at no efficiency says nothing, and would make the least load draw a finite power.
      efficiencies[0] = efficiencies[1];
    }
    double[] knots =
        DoubleStream.concat(Arrays.stream(times(-1, powers)).skip(1), Arrays.stream(powers))
            .sorted()
            .toArray();
    return Curve.of(knots, power -> Knots.at(powers, efficiencies, Math.abs(power)));
  }

  private static double[] times(double factor, double[] values) {
    return Arrays.stream(values).map(value -> factor * value).toArray();
  }
}
