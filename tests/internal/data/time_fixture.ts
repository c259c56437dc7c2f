// Prints what the time filters, queries and arguments give in the zone of this process, as JSON.
import { App, arg, command } from "@standout/core";
import { runApp } from "@standout/core/testing";
import { render } from "@standout/core/render";

const show = (filter, value, more = {}) => render(`{{ value | ${filter} }}`, { value, ...more });

const TEMPLATE = "{{ date | date: '%F %R' }}|{{ day | date: '%F' }}|{{ date }}|" +
  "{{ date | relative_time: now }}";
const app = App.builder({ name: "app", flags: { template: true } }).commands(command({
  name: "go",
  args: { date: arg.date(), day: arg.day(), now: arg.string() },
  handler: (args) => args,
})).templates({ go: TEMPLATE }).build();

const [now, ...days] = JSON.parse(process.env.TIMES);
const results = { days: {}, typed: {} };
for (const day of days) {
  const forms = globalThis.Temporal ? [day, Temporal.PlainDate.from(day)] : [day];
  results.days[day] = [...new Set(forms.map((form) => show("date_to_xmlschema", form)))];
  const words = ["go", "--date", day, "--day", day, "--now", `${day}T23:30`];
  results.typed[day] = [
    (await runApp(app, words)).stdout.trim(),
    (await runApp(app, [...words, "--template", TEMPLATE])).stdout.trim(),
  ];
}
results.clocks = ["2026-03-08T02:30", "2026-10-04 02:30"].map((text) =>
  show("date: '%F %R'", text)
);
results.midnight = [new Date("2026-03-01"), "2026-03-01T00:00:00.000Z", 1772323200, 1772323200000]
  .map((instant) => show("date: '%F %R %z'", instant));
results.change = [
  "2026-03-08T06:59Z",
  "2026-03-08T07:00Z",
  "2026-10-03T15:59Z",
  "2026-10-03T16:00Z",
]
  .map((instant) => show("date: '%R'", instant));
results.tokyo = ["2026-03-07T18:30Z", "2026-10-03T17:30Z"]
  .map((instant) => show("date: '%F %R', 'Asia/Tokyo'", instant));
results.relative = ["2026-03-07", "2026-03-08", "2026-03-09"]
  .map((day) => show("relative_time: now", day, { now }));
console.log(JSON.stringify(results));
