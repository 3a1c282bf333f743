module consumer {
  requires org.admm.phev;
  // These are optional, so only a module that reads or writes files has them resolved.
  requires com.fasterxml.jackson.databind;
  requires com.github.albfernandez.juniversalchardet;
  requires org.apache.commons.compress;
  requires org.apache.commons.csv;
}
