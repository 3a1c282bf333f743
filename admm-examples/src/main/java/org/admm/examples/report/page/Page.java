package org.admm.examples.report.page;

import java.util.List;

/** A page that is built from the top down. Every string passed to it is shown as plain text. */
public final class Page {
  // The policy makes the browser hold the page to its promise of loading nothing.
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; \
      script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
      <link rel="icon" href="data:,">
      """;

  private final String title;
  private final Html body = new Html();

  /** Starts a page with its title and the line under it. */
  public Page(String title, String subtitle) {
    this.title = title;
    body.raw("<header>").element("h1", title).element("p", subtitle).raw("</header>\n");
  }

  /** Adds a row of headline numbers. */
  public Page figures(List<Figure> figures) {
    body.raw("<dl class=\"figures\">");
    for (Figure figure : figures) {
      body.raw("<div>").element("dt", figure.label()).raw("<dd>").element("b", figure.value());
      body.text(figure.unit()).raw("</dd>").element("dd class=\"note\"", figure.note());
      body.raw("</div>\n");
    }
    body.raw("</dl>\n");
    return this;
  }

  /** Adds something that the reader must not miss. */
  public Page warning(String text) {
    body.element("p class=\"warning\"", text);
    return this;
  }

  /** Starts a section. */
  public Page heading(String text) {
    body.element("h2", text);
    return this;
  }

  /** Adds a paragraph of explanation. */
  public Page paragraph(String text) {
    body.element("p", text);
    return this;
  }

  /** Adds charts that share an axis, a cursor and a zoom. */
  public Page charts(Axis axis, List<Chart> charts) {
    var data = new ChartData(axis, charts);
    body.raw("<section class=\"charts\"><script type=\"application/json\">")
        .raw(data.json())
        .raw("</script><noscript>The charts need JavaScript.</noscript></section>\n");
    if (data.run() > 1) {
      paragraph(
          "To keep the page quick, these charts show the least and the greatest of every "
              + Numbers.count(data.run())
              + " points. The CSV output has them all.");
    }
    return this;
  }

  /** Adds heat maps, side by side where there is room. */
  public Page heatMaps(List<HeatMap> maps) {
    body.raw("<section class=\"heat-maps\">");
    maps.forEach(map -> map.writeTo(body));
    body.raw("</section>\n");
    return this;
  }

  /** Adds a map once for each set of points, side by side where there is room. */
  public Page contourMaps(ContourMap map, List<ContourMap.Points> sets) {
    body.raw("<section class=\"heat-maps\">");
    map.writeTo(body, sets);
    body.raw("</section>\n");
    return this;
  }

  /** Adds a table whose first column names each row. */
  public Page table(List<String> header, List<List<String>> rows) {
    body.raw("<div class=\"table\"><table><tr>");
    header.forEach(cell -> body.element("th", cell));
    for (List<String> row : rows) {
      body.raw("</tr><tr>");
      row.forEach(cell -> body.element("td", cell));
    }
    body.raw("</tr></table></div>\n");
    return this;
  }

  /** Returns the whole document, to be saved as UTF-8. */
  public String html() {
    return new Html()
        .raw(HEAD)
        .element("title", title)
        .raw("<style>\n" + Assets.styles() + "</style>\n</head>\n<body>\n<main>\n")
        .raw(body.toString())
        .raw("<footer>Made by admm. Charts by uPlot, under the MIT licence.</footer>\n</main>\n")
        .raw("<script>\n" + Assets.scripts() + "</script>\n</body>\n</html>\n")
        .toString();
  }
}
