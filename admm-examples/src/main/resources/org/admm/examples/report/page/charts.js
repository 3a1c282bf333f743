// One chart: its caption, its legend with the values under the cursor, and its plot.

const AXIS_FONT = `12px ${getComputedStyle(document.body).fontFamily}`;
const VALUE_AXIS_WIDTH = 54;
const LANE_HEIGHT = 18;
const LONGEST_LEVEL_NAME = 16;

function element(parent, tag, text = "") {
  const child = parent.appendChild(document.createElement(tag));
  child.textContent = text;
  return child;
}

function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

// uPlot thins a line to the pixels but draws every step, so steps wait until they can be seen.
function stepsWhenVisible() {
  const steps = uPlot.paths.stepped({ align: 1 });
  const line = uPlot.paths.linear();
  return (plot, index, first, last) =>
    (last - first < plot.bbox.width ? steps : line)(plot, index, first, last);
}

function lanePaths(plot, index, first, last) {
  const height = plot.bbox.height / (plot.series.length - 1);
  return bandPaths(plot, index, first, last, plot.bbox.top + (index - 0.85) * height, 0.7 * height);
}

// Rectangles wherever a series is not zero.
function bandPaths(plot, index, first, last, top = plot.bbox.top, height = plot.bbox.height) {
  const [positions, on] = [plot.data[0], plot.data[index]];
  const pixel = i => plot.valToPos(positions[i], "x", true);
  const fill = new Path2D();
  for (let i = first; i < last; i++) {
    const start = i;
    while (i < last && on[i]) i++;
    if (i > start) {
      fill.rect(pixel(start), top, Math.max(pixel(i) - pixel(start), 0.5), height);
    }
  }
  const clip = new Path2D();
  clip.rect(plot.bbox.left, plot.bbox.top, plot.bbox.width, plot.bbox.height);
  return { fill, clip };
}

function seriesOptions(series) {
  const stroke = () => colour(series.colour);
  const dash = [5 * devicePixelRatio, 4 * devicePixelRatio];
  // No line shows a value between two gaps, such as a bound on the last stage alone.
  const isGap = i => series.values[i] == null;
  const lone = [...series.values.keys()].filter(i => !isGap(i) && isGap(i - 1) && isGap(i + 1));
  const points = { show: false, size: 7, fill: stroke, filter: () => (lone.length > 0 ? lone : null) };
  const styles = {
    line: {},
    thick: { width: 3.6 },
    dashed: { dash },
    faint: { width: 1, alpha: 0.6 },
    steps: { paths: stepsWhenVisible() },
    dashed_steps: { paths: stepsWhenVisible(), dash },
    area: { paths: stepsWhenVisible(), width: 1, fill: () => `${stroke()}38` },
    bound: { dash, width: 1 },
    dots: { paths: () => null, points: { show: true, size: 9, fill: stroke } },
    shade: { paths: (plot, index, first, last) => bandPaths(plot, index, first, last), width: 0, fill: () => `${stroke()}28` },
    on_off: { paths: lanePaths, width: 0, fill: stroke },
  };
  return { stroke, width: 1.6, points, ...styles[series.style] };
}

// The least and greatest visible value of the series that `wanted` picks.
function extent(plot, wanted) {
  const [first, last] = plot.series[0].idxs;
  let [low, high] = [Infinity, -Infinity];
  for (let s = 1; s < plot.series.length; s++) {
    if (!plot.series[s].show || !wanted(s - 1)) continue;
    for (let i = first; i <= last; i++) {
      low = Math.min(low, plot.data[s][i] ?? low);
      high = Math.max(high, plot.data[s][i] ?? high);
    }
  }
  return [low, high];
}

function linearRange(plot, chart, zoomed) {
  let [low, high] = extent(plot, s => !["bound", "shade"].includes(chart.series[s].style));
  if (low > high) [low, high] = extent(plot, () => true);
  if (low > high) return [0, 1];
  // Round-off on a constant must not be magnified into a curve.
  const resolved = size => (size > chart.noise ? size : 0);
  const swing = () => (high - low > 1e-9 * Math.abs(high) ? resolved(high - low) : 0);
  const reach = (swing() || resolved(Math.abs(high)) || 1) * (zoomed ? 0.5 : 3);
  const bounds = chart.series
    .flatMap((series, s) => (series.style === "bound" ? extent(plot, other => other === s) : []))
    .filter(bound => bound >= low - reach && bound <= high + reach);
  [low, high] = [Math.min(low, ...bounds), Math.max(high, ...bounds)];
  const margin = 0.08 * swing() || 0.1 * resolved(Math.abs(high)) || 1;
  return [low === 0 && swing() ? 0 : low - margin, high + margin];
}

function decadeRange(plot) {
  const [low, high] = extent(plot, () => true);
  return low > high
    ? [1, 10]
    : [10 ** Math.floor(Math.log10(low) - 0.02), 10 ** Math.ceil(Math.log10(high) + 0.02)];
}

// Ticks at powers of ten, at most `most` of them, with 2 and 5 between them where there is room.
function decadeTicks(low, high, most) {
  const decades = Math.log10(high / low);
  const stride = Math.max(1, Math.ceil(decades / most));
  const multiples = 3 * decades <= most ? [1, 2, 5] : [1];
  const ticks = [];
  for (let power = stride * Math.floor(Math.log10(low) / stride); 10 ** (power - 1) < high; power += stride) {
    ticks.push(...multiples.map(multiple => Number(`${multiple}e${power}`)));
  }
  return ticks.filter(tick => tick >= low * 0.999 && tick <= high * 1.001);
}

function axisOptions(options) {
  const rule = { stroke: () => colour("rule"), width: 1 };
  const unfiltered = (plot, ticks) => ticks;
  return { font: AXIS_FONT, stroke: () => colour("muted"), grid: rule, ticks: { show: false }, filter: unfiltered, ...options };
}

// Evenly spaced ticks at 1, 2 or 5 times a power of ten, for values of any size.
function evenTicks(low, high, most) {
  const least = (high - low) / most;
  const step = [1, 2, 5, 10].map(m => m * 10 ** Math.floor(Math.log10(least))).find(s => s >= least);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

function axisWidth(labels) {
  return Math.max(VALUE_AXIS_WIDTH, ...labels.map(label => 7 * label.length + 8));
}

function laneLabels(chart) {
  return chart.series.filter(series => series.style === "on_off").map(series => series.name);
}

function levelLabels(chart) {
  return chart.levels.map(name => (name.length > LONGEST_LEVEL_NAME ? `${name.slice(0, LONGEST_LEVEL_NAME - 1)}…` : name));
}

// uPlot finds no ticks for values of extreme size, so this axis has a scale of its own, from 0 to 1.
function valueAxis(chart, width) {
  const even = chart.logarithmic ? Math.log10 : Number;
  let ticks = [];
  return axisOptions({
    scale: "fraction",
    size: (plot, labels) => Math.max(width, axisWidth(labels ?? [])),
    splits(plot) {
      const { min, max } = plot.scales.y;
      ticks = (chart.logarithmic ? decadeTicks : evenTicks)(min, max, plot.height / 26);
      return ticks.map(tick => (even(tick) - even(min)) / (even(max) - even(min)));
    },
    values: () => ticks.map(tick => formatNumber(tick, digitsFor(tick, ticks[1] - ticks[0]))),
  });
}

// A name in the middle of each of some equal rows, from the bottom up.
function namedAxis(names, width, options = {}) {
  return axisOptions({
    scale: "fraction",
    size: width,
    splits: () => names.map((_, row) => (row + 0.5) / names.length),
    values: () => names,
    ...options,
  });
}

// How a chart is laid out from bottom to top: as strips, as named levels, or by value.
function verticalLayout(chart, group) {
  if (chart.series.every(series => series.style === "on_off")) {
    const names = chart.series.map(series => series.name).reverse();
    const axis = namedAxis(names, group.axisWidth, { grid: { show: false } });
    return { height: LANE_HEIGHT * names.length, axis, range: () => [0, 1], points: { show: false } };
  }
  const points = { size: 6 };
  const count = chart.levels.length;
  if (count > 0) {
    const axis = namedAxis(levelLabels(chart), group.axisWidth);
    return { height: LANE_HEIGHT * Math.max(count, 3), axis, range: () => [-0.5, count - 0.5], points };
  }
  const range = plot => (chart.logarithmic ? decadeRange(plot) : linearRange(plot, chart, group.isZoomed()));
  return { height: group.plotHeight, axis: valueAxis(chart, group.axisWidth), range, points };
}

// Areas at rest all lie on zero, where the last one's colour would suggest that it is at work.
function drawZeroLine(plot) {
  const { left, top, width, height } = plot.bbox;
  const zero = plot.valToPos(0, "y", true);
  if (zero < top || zero > top + height) return;
  plot.ctx.fillStyle = colour("grey");
  plot.ctx.fillRect(left, zero - 0.75 * devicePixelRatio, width, 1.5 * devicePixelRatio);
}

function addLegend(caption, chart, toggle) {
  return chart.series.map((series, s) => {
    const button = element(caption, "button");
    const swatch = element(button, "i");
    swatch.className = series.style;
    swatch.style.color = `var(--${series.colour})`;
    button.append(series.name);
    button.setAttribute("aria-pressed", true);
    button.onclick = () => button.setAttribute("aria-pressed", toggle(s));
    return element(button, "output");
  });
}

function valueText(plot, chart, series, index) {
  const value = series.values[index];
  if (index == null) return "";
  if (value == null) return "–";
  if (series.style === "shade") return value ? "yes" : "no";
  if (series.style === "on_off") return value ? "on" : "off";
  if (chart.levels.length > 0) return chart.levels[value];
  const { min, max } = plot.scales.y;
  return formatNumber(Math.abs(value) > chart.noise ? value : 0, digitsFor(value, (max - min) / 100));
}

// Draws a chart of a group, which gives the positions, the horizontal axis and the zoom.
function addChart(parent, chart, group) {
  const figure = element(parent, "figure");
  const caption = element(figure, "figcaption");
  element(element(caption, "h3", chart.title), "small", chart.unit);
  for (const series of chart.series) {
    if (!Array.isArray(series.values)) series.values = group.positions.map(() => series.values);
  }
  const readings = addLegend(caption, chart, s => {
    plot.setSeries(s + 1, { show: !plot.series[s + 1].show });
    return plot.series[s + 1].show;
  });
  const { height, axis, range, points } = verticalLayout(chart, group);
  const size = () => ({ width: figure.clientWidth, height: 30 + height });
  const showValues = plot => {
    chart.series.forEach((series, s) => (readings[s].textContent = valueText(plot, chart, series, plot.cursor.idx)));
    group.showPosition(plot.cursor.idx);
  };
  const plot = new uPlot(
    {
      ...size(),
      padding: [8, 22, 0, 0],
      pxAlign: 0,
      legend: { show: false },
      scales: {
        x: group.scale,
        y: { distr: chart.logarithmic ? 3 : 1, range },
        fraction: { from: "y", distr: 1, range: () => [0, 1] },
      },
      axes: [axisOptions({ size: 22, gap: 7, ...group.axis }), axis],
      series: [{}, ...chart.series.map(seriesOptions)],
      cursor: {
        y: false,
        points,
        drag: { setScale: false },
        bind: { dblclick: () => group.reset },
        sync: { key: group.key, filters: { pub: type => type === "mousemove" } },
      },
      hooks: {
        setCursor: [showValues],
        setSelect: [group.zoomToSelection],
        drawAxes: [plot => (plot.ctx.canvas.ariaLabel = axis.values().join("; "))],
        draw: chart.series.some(series => series.style === "area") ? [drawZeroLine] : [],
      },
    },
    [group.positions, ...chart.series.map(series => series.values)],
    figure,
  );
  new ResizeObserver(() => figure.clientWidth !== plot.width && plot.setSize(size())).observe(figure);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => plot.redraw());
  return plot;
}
