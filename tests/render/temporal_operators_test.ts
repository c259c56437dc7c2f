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
