// Charts that share a horizontal axis, a cursor and a zoom.

const CLOCK_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 14400, 21600, 43200]
  .concat([1, 2, 5, 10, 20].map(days => days * 86400));
const COUNT_STEPS = Array.from({ length: 10 }, (_, power) => [1, 2, 5].map(m => m * 10 ** power)).flat();

function horizontalAxis(scale, end) {
  const format = {
    count: formatCount,
    time: seconds => formatClock(seconds, end >= 3600),
    logarithmic: value => formatNumber(value, 3),
  }[scale];
  const spacing = {
    count: { incrs: COUNT_STEPS },
    time: { incrs: CLOCK_STEPS, values: (plot, ticks) => formatClockTicks(ticks, end >= 3600) },
    logarithmic: { splits: (plot, axis, low, high) => decadeTicks(low, high, plot.width / 55) },
  }[scale];
  return { format, options: { space: 64, values: (plot, ticks) => ticks.map(format), ...spacing } };
}

function addGroup(section, key) {
  const { label, scale, positions, charts } = JSON.parse(section.querySelector("script").textContent);
  const drawn = charts.filter(chart => chart.series.length > 0);
  if (drawn.length === 0) return section.remove();

  // The view is kept in the units in which the axis is even: decades on a logarithmic one.
  const logarithmic = scale === "logarithmic";
  const [even, uneven] = logarithmic ? [Math.log10, power => 10 ** power] : [Number, Number];
  const inset = logarithmic || positions.length === 1 ? 0.05 : 0;
  const whole = [even(positions[0]) - inset, even(positions.at(-1)) + inset];
  const narrowest = ((whole[1] - whole[0]) * 4) / Math.max(positions.length, 4);
  let view = whole;
  let lastPointed = null;
  const isZoomed = () => view !== whole;

  const { format, options } = horizontalAxis(scale, positions.at(-1));
  const bar = element(section, "nav");
  const readout = element(bar, "output", label);
  element(bar, "span", "Drag to zoom, double-click to reset");

  function show(low, high) {
    const width = Math.max(high - low, narrowest);
    const start = Math.min(Math.max((low + high - width) / 2, whole[0]), whole[1] - width);
    view = width >= whole[1] - whole[0] ? whole : [start, start + width];
    plots.forEach(plot => plot.setScale("x", { min: uneven(view[0]), max: uneven(view[1]) }));
    whenZoomed.forEach(button => (button.disabled = !isZoomed()));
  }

  function magnify(factor) {
    const pointed = lastPointed !== null && lastPointed >= view[0] && lastPointed <= view[1];
    const centre = pointed ? lastPointed : (view[0] + view[1]) / 2;
    const half = (view[1] - view[0]) / factor / 2;
    show(centre - half, centre + half);
  }

  function pan(direction) {
    const shift = (direction * (view[1] - view[0])) / 2;
    show(view[0] + shift, view[1] + shift);
  }

  function addButton(text, name, action) {
    return Object.assign(element(bar, "button", text), { title: name, ariaLabel: name, onclick: action });
  }

  const reset = () => show(...whole);
  addButton("+", "Zoom in", () => magnify(2));
  const whenZoomed = [
    addButton("−", "Zoom out", () => magnify(0.5)),
    addButton("←", "Move left", () => pan(-1)),
    addButton("→", "Move right", () => pan(1)),
    addButton("All", "Show all", reset),
  ];
  whenZoomed.forEach(button => (button.disabled = true));

  const group = {
    key,
    positions,
    isZoomed,
    reset,
    axis: options,
    scale: { time: false, distr: logarithmic ? 3 : 1, range: () => view.map(uneven) },
    // One width keeps the cursors of all charts in line.
    axisWidth: axisWidth(drawn.flatMap(chart => [...levelLabels(chart), ...laneLabels(chart)])),
    plotHeight: drawn.length > 3 ? 116 : 220,
    showPosition(index) {
      readout.textContent = index == null ? label : `${label} ${format(positions[index])}`;
    },
    zoomToSelection(plot) {
      const { left, width } = plot.select;
      plot.setSelect({ width: 0, height: 0 }, false);
      if (width > 3) show(even(plot.posToVal(left, "x")), even(plot.posToVal(left + width, "x")));
    },
  };
  const plots = drawn.map(chart => addChart(section, chart, group));
  element(section, "div", label).className = "axis-label";

  // A finger reads values as the mouse does, and marks where the + button will zoom.
  for (const plot of plots) {
    plot.over.onpointerdown = plot.over.onpointermove = event => {
      if (event.pointerType === "mouse") return;
      const position = plot.posToVal(event.offsetX, "x");
      lastPointed = even(position);
      plots.forEach(other => other.setCursor({ left: other.valToPos(position, "x"), top: 1 }));
    };
  }
}

document.querySelectorAll("section.charts").forEach((section, index) => addGroup(section, `group ${index}`));
