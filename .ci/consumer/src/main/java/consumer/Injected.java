package consumer;

import com.google.inject.Guice;
import com.google.inject.util.Modules;
import org.admm.core.Admm;
import org.admm.core.guice.AdmmModule;
import org.admm.core.guice.BandedCouplingModule;

/** Solves with a part swapped in by Guice. */
public final class Injected {
  private Injected() {}

  public static void main(String[] args) {
    var modules = Modules.override(new AdmmModule()).with(new BandedCouplingModule(1e-8));
    Plain.solveWith(Guice.createInjector(modules).getInstance(Admm.class));
  }
}
