const DECIMAL_UNITS = ["B", "kB", "MB", "GB", "TB", "PB", "EB"];
const BINARY_UNITS = ["B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];

// In seconds.
const MINUTE = 60;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

/** "1.5 MB", or with `binary` "1.4 MiB". */
export function formatBytes(bytes: number, binary = false): string {
  const base = binary ? 1024 : 1000;
  const units = binary ? BINARY_UNITS : DECIMAL_UNITS;
  let size = Math.abs(bytes);
  let power = 0;
  // The size is compared as it will be shown, so 999,999 bytes are "1 MB" and not "1000 kB".
  while (power < units.length - 1 && Math.round(size * 10) / 10 >= base) {
    size /= base;
    power++;
  }
  return `${bytes < 0 ? "-" : ""}${Number(size.toFixed(1))} ${units[power]}`;
}

/** Milliseconds in their two largest units: "250ms", "1.5s", "2m 5s", "3d 4h". */
export function formatDuration(millis: number): string {
  if (millis <= -0.5) return `-${formatDuration(-millis)}`;
  // These bounds are where rounding would give "1000ms" and "10.0s".
  if (millis < 999.5) return `${Math.round(millis)}ms`;
  if (millis < 9950) return `${Number((millis / 1000).toFixed(1))}s`;
  const seconds = Math.round(millis / 1000);
  const parts = [
    { count: Math.floor(seconds / DAY), unit: "d" },
    { count: Math.floor(seconds / HOUR % 24), unit: "h" },
    { count: Math.floor(seconds / MINUTE % 60), unit: "m" },
    { count: seconds % 60, unit: "s" },
  ];
  const largest = parts.findIndex(({ count }) => count > 0);
  const shown = parts.slice(largest, largest + 2).filter(({ count }) => count > 0);
  return shown.map(({ count, unit }) => `${count}${unit}`).join(" ");
}

const PERIODS = [
  { name: "year", seconds: 365 * DAY },
  { name: "month", seconds: 30 * DAY },
  { name: "day", seconds: DAY },
  { name: "hour", seconds: HOUR },
  { name: "minute", seconds: MINUTE },
];

/** "3 hours ago", "in 2 days", or "just now" within a minute. */
export function formatRelative(millisFromNow: number): string {
  const seconds = Math.round(Math.abs(millisFromNow) / 1000);
  const period = PERIODS.find((period) => seconds >= period.seconds);
  if (!period) return "just now";
  const count = Math.floor(seconds / period.seconds);
  const amount = `${count} ${period.name}${count === 1 ? "" : "s"}`;
  return millisFromNow < 0 ? `${amount} ago` : `in ${amount}`;
}
