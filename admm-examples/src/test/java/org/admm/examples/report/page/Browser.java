package org.admm.examples.report.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.admm.examples.Prerequisite;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.PointerInput;
import org.openqa.selenium.logging.LogType;

/** Reads a saved page in headless Chromium as a person would. Skips the test without Chromium. */
public final class Browser {
  // Selenium warns that it has no DevTools bindings, which these tests do not use.
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  // Starting takes a second, so all tests share one.
  private static ChromeDriver shared;

  private final ChromeDriver driver;

  private Browser(Path page, int width, boolean phone) {
    driver = driver();
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 2400, "deviceScaleFactor", 1, "mobile", phone));
    driver.get(page.toUri().toString());
    assertNoErrors();
  }

  public static Browser onDesktop(Path page) {
    return new Browser(page, 1200, false);
  }

  public static Browser onPhone(Path page) {
    return new Browser(page, 360, true);
  }

  public List<String> texts(String selector) {
    return driver.findElements(By.cssSelector(selector)).stream().map(WebElement::getText).toList();
  }

  public List<String> chartTitles() {
    return script("return [...document.querySelectorAll('h3')].map(h => h.firstChild.data)");
  }

  /** Returns where the cursor is on the first group's axis. */
  public String position() {
    return texts("nav output").get(0);
  }

  /** Returns the value that a chart's legend shows for a series. */
  public String reading(String chart, String series) {
    return legendEntry(chart, series).findElement(By.tagName("output")).getText();
  }

  public Browser hide(String chart, String series) {
    legendEntry(chart, series).click();
    return settled();
  }

  /** Moves the mouse to a fraction of a chart's width. */
  public Browser point(String chart, double fraction) {
    return perform(move(actions(), chart, fraction));
  }

  public Browser touch(String chart, double fraction) {
    return perform(move(finger(), chart, fraction).clickAndHold().release());
  }

  public Browser drag(String chart, double from, double to) {
    return perform(move(move(actions(), chart, from).clickAndHold(), chart, to).release());
  }

  public Browser doubleClick(String chart) {
    return perform(move(actions(), chart, 0.5).doubleClick());
  }

  public Browser tap(String button) {
    WebElement target = driver.findElement(By.cssSelector("button[title='" + button + "']"));
    return perform(finger().moveToElement(target).clickAndHold().release());
  }

  /** Returns how many pixels of a chart have a colour, which axes and grid lines do not. */
  public long colouredPixels(String chart) {
    return script(
        """
        const canvas = arguments[0].querySelector('canvas');
        const rgba = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
        return rgba.filter((red, i) =>
            i % 4 == 0 && rgba[i + 3] > 100 && Math.abs(red - rgba[i + 2]) > 60).length;
        """,
        figure(chart));
  }

  /** Returns whether anything is written to the left of a chart, above its bottom axis. */
  public boolean hasValueLabels(String chart) {
    return script(
        """
        const canvas = arguments[0].querySelector('canvas');
        return canvas.getContext('2d').getImageData(0, 0, 48, canvas.height - 30).data.some(Boolean);
        """,
        figure(chart));
  }

  /** Returns the labels of a chart's vertical axis, from the bottom up. */
  public List<String> valueLabels(String chart) {
    return script(
        "return arguments[0].querySelector('canvas').ariaLabel.split('; ')", figure(chart));
  }

  public long pageWidth() {
    return script("return document.documentElement.scrollWidth");
  }

  private Actions actions() {
    return new Actions(driver, Duration.ZERO);
  }

  private Actions finger() {
    return actions().setActivePointer(PointerInput.Kind.TOUCH, "finger");
  }

  private Actions move(Actions actions, String chart, double fraction) {
    WebElement area = figure(chart).findElement(By.className("u-over"));
    int width = area.getSize().getWidth();
    int offset = (int) Math.round((fraction - 0.5) * (width - 2));
    return actions.moveToElement(area, offset, 0);
  }

  private Browser perform(Actions actions) {
    actions.perform();
    return settled();
  }

  private Browser settled() {
    driver.executeAsyncScript("requestAnimationFrame(arguments[0])");
    assertNoErrors();
    return this;
  }

  /** A script error lands in the log, and so does any attempt to load something. */
  private void assertNoErrors() {
    assertThat(driver.manage().logs().get(LogType.BROWSER).getAll())
        .filteredOn(entry -> entry.getLevel().equals(Level.SEVERE))
        .isEmpty();
  }

  private WebElement figure(String chart) {
    assertThat(chartTitles()).contains(chart);
    return driver.findElements(By.tagName("figure")).get(chartTitles().indexOf(chart));
  }

  private WebElement legendEntry(String chart, String series) {
    return figure(chart).findElement(By.xpath(".//button[text()='" + series + "']"));
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private <T> T script(String source, Object... arguments) {
    return (T) driver.executeScript(source, arguments);
  }

  private static synchronized ChromeDriver driver() {
    Optional<File> chromium = onPath("chromium").or(() -> onPath("chromium-browser"));
    Optional<File> chromedriver = onPath("chromedriver");
    if (chromium.isEmpty() || chromedriver.isEmpty()) {
      throw Prerequisite.missing("needs chromium and chromedriver");
    }
    if (shared == null) {
      SELENIUM.setLevel(Level.SEVERE);
      var options = new ChromeOptions().setBinary(chromium.get());
      options.setPageLoadTimeout(Duration.ofMinutes(1));
      options.addArguments(
          "--headless",
          "--disable-gpu",
          "--disable-quic",
          "--no-first-run",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync");
      if (System.getProperty("user.name").equals("root")) {
        options.addArguments("--no-sandbox");
      }
      var service = new ChromeDriverService.Builder().usingDriverExecutable(chromedriver.get());
      shared = new ChromeDriver(service.build(), options);
      Runtime.getRuntime().addShutdownHook(new Thread(shared::quit));
    }
    return shared;
  }

  private static Optional<File> onPath(String program) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .map(directory -> Path.of(directory, program))
        .filter(Files::isExecutable)
        .map(Path::toFile)
        .findFirst();
  }
}
