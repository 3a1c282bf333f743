package org.admm.linalg.internal.panel;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the kernels that need the JDK's incubating Vector API, which a JVM has only on request. */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";
  private static final String LOADER_PACKAGE = "jdk.internal.module";

  private VectorModule() {}

  /**
   * Returns whether the JVM was started with the module, or lets us add it. The manifest of the
   * command line's jar does the second, because the first prints a warning and slows every start.
   */
  static boolean isOffered() {
    return ModuleLayer.boot().findModule(NAME).isPresent()
        || Object.class.getModule().isExported(LOADER_PACKAGE, VectorModule.class.getModule());
  }

  /** Returns null if this JVM or this processor cannot run them. */
  static @Nullable Kernels kernels() {
    try {
      VectorModule.class.getModule().addReads(module());
      return Class.forName(VectorModule.class.getPackageName() + ".VectorKernels")
          .asSubclass(Kernels.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return null;
    }
  }

  private static Module module() throws ReflectiveOperationException {
    Optional<Module> present = ModuleLayer.boot().findModule(NAME);
    return present.isPresent()
        ? present.get()
        : (Module)
            Class.forName(LOADER_PACKAGE + ".Modules")
                .getMethod("loadModule", String.class)
                .invoke(null, NAME);
  }
}
