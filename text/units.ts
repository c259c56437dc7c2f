/** "1.5 MB", or with `binary` "1.4 MiB". */
export function formatBytes(bytes: number, binary = false): string {
  const base = binary ? 1024 : 1000;
  let [size, power] = [Math.abs(bytes), 0];
  for (; power < 6 && Math.round(size * 10) / 10 >= base; power++) size /= base;
  const prefix = power === 0 ? "" : (binary ? "KMGTPE" : "kMGTPE")[power - 1] + (binary ? "i" : "");
  return `${bytes < 0 ? "-" : ""}${Number(size.toFixed(1))} ${prefix}B`;
}

/** Milliseconds in their two largest units: "250ms", "1.5s", "2m 5s", "3d 4h". */
export function formatDuration(millis: number): string {
  if (millis < 0) return `-${formatDuration(-millis)}`;
  if (millis < 999.5) return `${Math.round(millis)}ms`;
  if (millis < 9950) return `${Number((millis / 1000).toFixed(1))}s`;
  const total = Math.round(millis / 1000);
  const counts = [total / 86400, total / 3600 % 24, total / 60 % 60, total % 60].map(Math.floor);
  const first = counts.findIndex((count) => count > 0);
  return [first, first + 1].filter((i) => counts[i]).map((i) => counts[i] + "dhms"[i]).join(" ");
}

const PERIODS: [name: string, seconds: number][] = [
  ["year", 365 * 86400],
  ["month", 30 * 86400],
  ["day", 86400],
  ["hour", 3600],
  ["minute", 60],
];

/** "3 hours ago", "in 2 days", or "just now" within a minute. */
export function formatRelative(millisFromNow: number): string {
  const seconds = Math.round(Math.abs(millisFromNow) / 1000);
  const period = PERIODS.find(([, length]) => seconds >= length);
  if (!period) return "just now";
  const count = Math.floor(seconds / period[1]);
  const amount = `${count} ${period[0]}${count === 1 ? "" : "s"}`;
  return millisFromNow < 0 ? `${amount} ago` : `in ${amount}`;
}
