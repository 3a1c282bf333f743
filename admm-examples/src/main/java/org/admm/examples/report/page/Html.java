package org.admm.examples.report.page;

import com.google.common.html.HtmlEscapers;

/** Markup in which whatever is passed as text stays text. */
final class Html {
  private final StringBuilder markup = new StringBuilder();

  /** Adds markup of our own, as it is. */
  Html raw(String trusted) {
    markup.append(trusted);
    return this;
  }

  Html text(String text) {
    return raw(HtmlEscapers.htmlEscaper().escape(text));
  }

  /** Adds an element that holds text. The tag may carry attributes of our own. */
  Html element(String tag, String text) {
    return raw("<" + tag + ">").text(text).raw("</" + tag.split(" ", 2)[0] + ">\n");
  }

  @Override
  public String toString() {
    return markup.toString();
  }
}
