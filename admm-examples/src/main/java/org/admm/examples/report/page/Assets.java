package org.admm.examples.report.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Properties;

/** The styles and scripts that every page carries: uPlot from its WebJar, and our own. */
final class Assets {
  private Assets() {}

  static String styles() {
    return uPlot("dist/uPlot.min.css") + "\n" + read("page.css");
  }

  static String scripts() {
    return String.join(
        "\n",
        "/* uPlot",
        uPlot("LICENSE"),
        "*/",
        uPlot("dist/uPlot.iife.min.js"),
        read("formats.js"),
        read("charts.js"),
        read("groups.js"));
  }

  private static String uPlot(String file) {
    var webJar = new Properties();
    try {
      webJar.load(new StringReader(read("/META-INF/maven/org.webjars.npm/uplot/pom.properties")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return read("/META-INF/resources/webjars/uplot/" + webJar.getProperty("version") + "/" + file);
  }

  private static String read(String resource) {
    try (InputStream in = Assets.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new IllegalStateException(resource + " is not on the class path");
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
