package org.admm.phev.io.internal.format;

import javax.xml.stream.XMLInputFactory;

/** Sets up the reading of a user's XML. */
public final class Xml {
  private Xml() {}

  /** Returns a factory of readers that resolve no entity and open no other file. */
  public static XMLInputFactory factory() {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Later JDKs count every escaped character of a long file against these limits.
    for (String limit : new String[] {"maxGeneralEntitySizeLimit", "totalEntitySizeLimit"}) {
      factory.setProperty("http://www.oracle.com/xml/jaxp/properties/" + limit, 0);
    }
    return factory;
  }
}
