package consumer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.admm.core.Admm;
import org.admm.core.io.ProblemFile;
import org.admm.phev.io.CycleFile;
import org.admm.phev.io.VehicleFile;
import org.admm.phev.trip.TripPlanner;
import org.admm.phev.vehicle.BuiltInVehicle;

/** Saves and loads a problem, a vehicle and a drive cycle, which takes the formats' libraries. */
public final class WithFiles {
  private WithFiles() {}

  public static void main(String[] args) throws IOException {
    Path file = Files.createTempFile("consumer", null);
    try {
      ProblemFile.write(Plain.problem(), file);
      Plain.solveWith(Admm.builder().build(), ProblemFile.read(file).problem());

      VehicleFile.write(BuiltInVehicle.VOLT.vehicle(), file);
      VehicleFile car = VehicleFile.read(file);

      Files.writeString(file, "time [s];speed [km/h]\n0;0\n20;36\n80;36\n100;0\n");
      CycleFile log = CycleFile.read(file);
      log.warnings().forEach(System.err::println);

      var plan = new TripPlanner().plan(car.trip(log.cycle()).build());
      System.out.println(plan.drive().fuelLitres() + " L for " + log.cycle().distanceMetres() + " m");
      if (!(Math.abs(log.cycle().distanceMetres() - 800) < 1e-6)) {
        throw new AssertionError("the drive should be 800 m long");
      }
    } finally {
      Files.delete(file);
    }
  }
}
