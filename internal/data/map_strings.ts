/**
 * Changes every string in JSON-like data, keys included. A part in which nothing changes stays the
 * same object.
 */
export function mapStrings<T>(value: T, change: (text: string) => string): T {
  if (typeof value === "string") return change(value) as T;
  if (typeof value !== "object" || value === null) return value;
  const before = Object.entries(value);
  const isList = Array.isArray(value);
  const after = before.map(([key, item]) => [isList ? key : change(key), mapStrings(item, change)]);
  if (after.every(([key, item], i) => key === before[i][0] && item === before[i][1])) return value;
  return isList ? after.map(([, item]) => item) as T : Object.fromEntries(after);
}
