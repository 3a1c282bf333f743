// Numbers and times as text.

function formatNumber(value, digits) {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e6)) {
    return Number(value.toPrecision(digits)).toExponential().replace("e+", "e");
  }
  return String(Number(value.toPrecision(digits)));
}

function formatCount(value) {
  return value.toLocaleString("en");
}

// As m:ss, or as h:mm:ss on an axis that reaches an hour.
function formatClock(seconds, withHours) {
  const pad = part => String(Math.floor(part)).padStart(2, "0");
  return withHours
    ? `${Math.floor(seconds / 3600)}:${pad((seconds / 60) % 60)}:${pad(seconds % 60)}`
    : `${Math.floor(seconds / 60)}:${pad(seconds % 60)}`;
}

// Ticks on whole minutes read better without their seconds: 20 min, 1 h, 1 h 20.
function formatClockTicks(ticks, withHours) {
  if (ticks.some(seconds => seconds % 60 !== 0)) return ticks.map(seconds => formatClock(seconds, withHours));
  return ticks.map(seconds => {
    const [hours, minutes] = [Math.floor(seconds / 3600), (seconds / 60) % 60];
    if (hours === 0) return minutes === 0 ? "0" : `${minutes} min`;
    return minutes === 0 ? `${hours} h` : `${hours} h ${String(minutes).padStart(2, "0")}`;
  });
}

// Enough digits to tell apart values that differ by `step`.
function digitsFor(value, step) {
  const needed = Math.ceil(Math.log10(Math.abs(value) / step)) + 1;
  return Math.min(Math.max(needed || 0, 4), 15);
}
