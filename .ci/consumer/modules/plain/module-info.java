module consumer {
  requires org.admm.core;
}
