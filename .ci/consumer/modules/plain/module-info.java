module consumer {
  requires org.admm.phev;
}
