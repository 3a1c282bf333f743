module consumer {
  requires org.admm.phev;
  requires com.google.guice;
  // Guice has no descriptor of its own to name these.
  requires com.google.common;
  requires jakarta.inject;
}
