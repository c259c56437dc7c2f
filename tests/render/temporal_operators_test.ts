import assert from "node:assert/strict";
import { text } from "../support/render.ts";

Deno.test("a template compares Temporal values with each other and with other times", () => {
  const data = {
    early: Temporal.Instant.from("2020-01-01T00:00Z"),
    same: Temporal.Instant.from("2020-01-01T01:00+01:00"),
    late: Temporal.PlainDate.from("2021-01-01"),
    date: new Date("2020-06-01"),
  };
  const holds = (condition) => text(`{% if ${condition} %}y{% else %}n{% endif %}`, data);
  const right = [
    "early < late",
    "early == same",
    "early != late",
    "late >= date",
    'late > "2020-12-31"',
  ];
  for (const condition of right) assert.equal(holds(condition), "y", condition);
  for (const condition of ["late < early", "early != same", "early == nil", "early < nil"]) {
    assert.equal(holds(condition), "n", condition);
  }
});

Deno.test("a template compares and sorts a Date with other dates and with ISO 8601 strings", () => {
  const data = { due: new Date("2026-03-01T20:00Z"), same: new Date("2026-03-01T20:00Z") };
  const holds = (condition) => text(`{% if ${condition} %}y{% else %}n{% endif %}`, data);
  for (const condition of ["due == same", 'due < "2027-01-01"', '"2026-03-01T21:00+02:00" < due']) {
    assert.equal(holds(condition), "y", condition);
  }
  for (const condition of ["due != same", 'due > "2027-01-01"', "due == nil", 'due == "soon"']) {
    assert.equal(holds(condition), "n", condition);
  }
  const times = [data.due, "2020-01-01", "2030-01-01"];
  assert.equal(
    text("{{ times | sort }}", { times }),
    "2020-01-01, 2026-03-01T20:00:00.000Z, 2030-01-01",
  );
});
