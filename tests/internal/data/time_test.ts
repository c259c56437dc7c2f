import assert from "node:assert/strict";
import * as fc from "fast-check";
import { arg } from "@standout/core";
import { parseExpressions, query } from "@standout/core/seeker";
import { copyDate, parseDate, readTime } from "../../../internal/data/time.ts";
import { Liquid } from "../../../render/liquid/liquidjs.ts";
import { go } from "../../support/app.ts";
import { ok, ROOT } from "../../support/process.ts";
import { holds } from "../../support/property.ts";
import { failure, text } from "../../support/render.ts";
import { argvToRun, runtimeTest } from "../../support/runtimes.ts";

// The clocks change on these days in New York, Sydney and Santiago, where a midnight is skipped.
const DAYS = ["2026-03-01", "2026-03-08", "2026-04-05", "2026-09-06", "2026-10-04", "2026-11-01"];
const NOW = "2026-03-09T03:30Z";
const ON_THE_8TH = ["1 day ago", "today", "in 1 day"];
const ON_THE_9TH = ["2 days ago", "1 day ago", "today"];
const ZONES = {
  "UTC": ["2026-03-01 00:00 +0000", "06:59 07:00 15:59 16:00", ON_THE_9TH],
  "America/New_York": ["2026-02-28 19:00 -0500", "01:59 03:00 11:59 12:00", ON_THE_8TH],
  "America/Santiago": ["2026-02-28 21:00 -0300", "03:59 04:00 12:59 13:00", ON_THE_9TH],
  "Australia/Sydney": ["2026-03-01 11:00 +1100", "17:59 18:00 01:59 03:00", ON_THE_9TH],
  "Asia/Kathmandu": ["2026-03-01 05:45 +0545", "12:44 12:45 21:44 21:45", ON_THE_9TH],
};

const program = await argvToRun(`${ROOT}/tests/internal/data/time_fixture.ts`);

async function checkZone(zone) {
  const [midnight, change, relative] = ZONES[zone];
  const env = { TZ: zone, TIMES: JSON.stringify([NOW, ...DAYS]) };
  const byDay = (expected) => Object.fromEntries(DAYS.map((day) => [day, expected(day)]));
  assert.deepEqual(JSON.parse(await ok(program, { env })), {
    days: byDay((day) => [`${day}T00:00:00+00:00`]),
    typed: byDay((day) => Array(2).fill(`${day} 00:00|${day}|${day}T00:00:00.000Z|today`)),
    clocks: ["2026-03-08 02:30", "2026-10-04 02:30"],
    midnight: Array(4).fill(midnight),
    change: change.split(" "),
    tokyo: ["2026-03-08 03:30", "2026-10-04 02:30"],
    relative,
  });
}

for (const zone of Object.keys(ZONES)) {
  runtimeTest(
    `in ${zone}, a day never shifts and an instant is shown in local time`,
    () => checkZone(zone),
    { needs: ["the TZ variable"] },
  );
}

const show = (filter, value) => text(`{{ value | ${filter} }}`, { value });

Deno.test("a number is seconds, unless it is too large for that", () => {
  for (const value of [1772368200, 1772368200000, "1772368200", "1772368200000", 1772368200000n]) {
    assert.equal(show("date: '%F %R', 'UTC'", value), "2026-03-01 12:30");
    assert.equal(show("relative_time: '2026-03-01T15:30Z'", value), "3 hours ago");
  }
  assert.equal(show("date: '%Y', 'UTC'", -1e12), "1938");
  const rows = [{ at: 1772368200 }, { at: 1772368200000 }, { at: 5 }];
  assert.equal(parseExpressions({ at: "timestamp" }, ["at=2026-03-01T12:30Z"]).count(rows), 2);
});

Deno.test("Temporal values work in filters and queries, and so does their JSON", () => {
  const values = [
    Temporal.PlainDate.from("2026-03-01").withCalendar("hebrew"),
    Temporal.PlainDateTime.from("2026-03-01T08:00"),
    Temporal.ZonedDateTime.from("2026-03-01T10:00+01:00[Europe/Paris]"),
    Temporal.Instant.from("2026-03-01T10:00:00.123456789Z"),
  ];
  for (const forms of [values, JSON.parse(JSON.stringify(values))]) {
    assert.deepEqual(
      forms.map((value) => show("date: '%d %H', 'UTC'", value)),
      ["01 00", "01 08", "01 09", "01 10"],
    );
    assert.deepEqual(
      forms.map((value) => show("relative_time: '2026-03-01T12:30'", value)),
      ["today", "4 hours ago", "3 hours ago", "2 hours ago"],
    );
    const rows = [2, 0, 3, 1].map((id) => ({ id, at: forms[id] }));
    const later = query({ at: "timestamp" }).where("at", "after", values[1]).orderBy("at");
    assert.deepEqual(later.run(rows).map(({ id }) => id), [2, 3]);
  }
  const unsorted = [2, 0, 3, 1].map((id) => ({ id, at: values[id] }));
  assert.equal(show("sort: 'at' | map: 'id' | join: ''", unsorted), "0123");
  assert.equal(show("date: '%F'", Temporal.Duration.from("PT1H")), "PT1H");
});

Deno.test("--where and --sort take Temporal values", async () => {
  const rows = ["03", "01", "02"].map((id) => ({
    id,
    at: Temporal.Instant.from(`2026-03-${id}T12:00Z`),
  }));
  const { stdout } = await go(
    { query: { at: "timestamp" }, handler: () => rows },
    ["--where", "at>=2026-03-02", "--sort", "at", "--output", "json"],
  );
  assert.deepEqual(JSON.parse(stdout).map(({ id }) => id), ["02", "03"]);
});

Deno.test("date takes what Liquid's takes, and leaves a value that is no time", () => {
  assert.equal(show("date: '%F'", "March 4, 2026"), "2026-03-04");
  assert.equal(show("date: '%B'", "2026-03"), "March");
  assert.equal(show("date: '%F', 0", { valueOf: () => 1772368200000 }), "2026-03-01");
  assert.equal(show("date: '%R %Z', -330", 0), "05:30 +0530");
  assert.equal(show("date: '%F', 'Pacific/Honolulu'", "2026-03-01"), "2026-03-01");
  assert.equal(show("date", "2026-03-01T15:30"), "Sunday, March 1, 2026 at 3:30 pm +0000");
  assert.equal(show("date_to_long_string: 'ordinal', 'US'", "2026-03-22"), "March 22nd, 2026");
  assert.equal(show("date_to_string", "2026-03-01"), "01 Mar 2026");
  for (const value of ["soon", "2026-02-30", "2026-02-30T10:00Z", "", 1e18]) {
    assert.equal(show("date", value), `${value}`);
  }
  assert.equal(show("date", null), "");
  assert.match(failure(() => show("date: '%F', 'Mars'", 0)).message, /Unknown time zone "Mars"/);
});

Deno.test("every directive gives what it gives in liquidjs", () => {
  const liquid = new Liquid({ locale: "en-US" });
  const directive = fc.tuple(
    fc.constantFrom("", "", "-", "_", "0", "^", "#", ":", "_^", "E", "12", "_5", "02"),
    fc.constantFrom(..."aAbBcCdDeFgGhHIjklLmMnNpPqrRsStTuUVwWxXyYzZ%Q"),
  ).map(([flags, letter]) => `%${flags}${letter}`);
  return holds(
    fc.date({ min: new Date("1975-01-01"), max: new Date("2100-01-01"), noInvalidDate: true }),
    fc.array(directive, { minLength: 20, maxLength: 20 }),
    (at, directives) => {
      const template = "{{ at | date: format }}";
      const data = { at, format: directives.join("|") };
      assert.equal(text(template, data), liquid.parseAndRenderSync(template, data));
    },
  );
});

Deno.test("a typed day stays a day when it is copied or moved by days, but not when given a time", () => {
  const day = parseDate("2026-03-01");
  assert.deepEqual(day, new Date("2026-03-01T00:00Z"));
  const copy = copyDate(day);
  copy.setUTCDate(2);
  assert.equal(readTime(copy).kind, "day");
  copy.setUTCHours(9);
  assert.equal(readTime(copy).kind, "instant");
  assert.equal(readTime(copyDate(parseDate("2026-03-01T00:00Z"))).kind, "instant");
});

Deno.test("arg.day gives a day as it was typed, and says what is wrong with anything else", async () => {
  const run = (word, options) => go({ args: { due: arg.day(options) } }, ["--due", word]);
  assert.deepEqual((await run("2028-02-29")).data, { due: "2028-02-29" });
  assert.deepEqual((await run("2027-03-04T23:00-05:00", { allowTime: true })).data, {
    due: "2027-03-04",
  });
  const problems = {
    "2027-02-29": /in the calendar/,
    "2027-03-04T10:00": /without a time/,
    "03/04/2027": /Write it as 2026-03-04/,
    "2027-3-4": /Write it as 2026-03-04/,
  };
  for (const [word, message] of Object.entries(problems)) {
    const { code, stderr } = await run(word);
    assert.equal(code, 2);
    assert.match(stderr, message);
  }
});

Deno.test("days and Temporal values keep their meaning in a sorted stream", async () => {
  async function* handler({ due }) {
    yield { due: Temporal.PlainDate.from("2026-03-02") };
    yield { due };
  }
  const { stdout } = await go(
    { args: { due: arg.date() }, query: { due: "timestamp" }, handler },
    ["--due", "2026-03-01", "--sort", "due", "--template", "{{ due | date: '%F', 600 }}"],
    { flags: { template: true } },
  );
  assert.equal(stdout, "2026-03-01\n2026-03-02\n");
});

Deno.test("the date filters take their arguments by name too", () => {
  const show = (filter) => text(`{{ at | ${filter} }}`, { at: "2026-03-01T20:00" });
  assert.equal(show("date: format: '%F'"), "2026-03-01");
  assert.equal(show("date: '%F', zone: 'Asia/Tokyo'"), "2026-03-02");
  assert.equal(show("date_to_string: type: 'ordinal', style: 'US'"), "Mar 1st, 2026");
  assert.match(failure(() => show("date: '%F', zoen: 'UTC'")).message, /Unknown option "zoen"/);
});

Deno.test("date leaves text alone that only Date would take for a date", () => {
  const texts = [
    "Sprint 12",
    "TBD 2",
    "Marketing 2026",
    "1.2.3",
    "March 4",
    "March 4 10:30",
    "v 3/4/26",
  ];
  for (const text of texts) assert.equal(show("date: '%F'", text), text);
  const dates = ["March 4, 2026", "Wed, 04 Mar 2026 10:00", "4 Mar 26", "3/4/26", "2026/03/04"];
  for (const text of dates) assert.equal(show("date: '%F'", text), "2026-03-04", text);
});
