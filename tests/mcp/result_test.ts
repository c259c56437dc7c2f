// What a client is sent during a call and at its end.
import assert from "node:assert/strict";
import { ProgressReporter } from "../../mcp/progress.ts";
import { failedResult, toolResult } from "../../mcp/result.ts";

/** The last notification of each step, as [progress, total, message]. */
async function notified(steps, { progressToken = 0, aborted = false } = {}) {
  const reporter = new ProgressReporter();
  const last = [];
  for (const [index, step] of steps.entries()) {
    const notify = ({ params: { progress, total, message } }) =>
      Promise.resolve(last[index] = [progress, total, message]);
    const _meta = progressToken === null ? {} : { progressToken };
    last.push(null);
    reporter.reportTo({ mcpReq: { _meta, signal: { aborted }, notify } });
    step(reporter);
    await reporter.endRequest();
  }
  reporter.start({ label: "After the result" });
  return last;
}

Deno.test("progress is the sum of the bars, with a total only while each has one", async () => {
  let first, second;
  const steps = [
    [(reporter) => first = reporter.start({ label: "A", total: 10 }), [0, 10, "A"]],
    [() => first.advance(), [1, 10, "A"]],
    [(reporter) => (second = reporter.start({})).advance(2), [3, undefined, "A"]],
    [() => second.update({ total: 5, done: 3 }), [4, 15, "A"]],
    [() => first.update({ done: NaN }), null],
    [() => first.update({ label: "B" }), [4.001, 15, "B"]],
    [() => [second.finish(), second.finish(), second.advance(5)], null],
    [() => first.update({ done: 10 }), [13, 13, "B"]],
    [() => first.advance(), [14, undefined, "B"]],
    [() => first.update({ done: 0 }), null],
  ];
  assert.deepEqual(await notified(steps.map(([step]) => step)), steps.map(([, sent]) => sent));
});

Deno.test("no progress goes to a request that did not ask for it, or was cancelled", async () => {
  for (const options of [{ progressToken: null }, { aborted: true }]) {
    assert.deepEqual(await notified([(reporter) => reporter.start({})], options), [null]);
  }
});

Deno.test("a result has at most 20 warnings, of 4,000 characters each", () => {
  const shown = (warnings) =>
    toolResult({ data: 1 }, { warnings, exitCode: 0 }).structuredContent.warnings;
  assert.deepEqual(shown(Array(20).fill("w")), Array(20).fill("w"));
  assert.deepEqual(shown(Array(21).fill("w")).slice(19), ["w", "And 1 more"]);
  const long = "w".repeat(4000);
  assert.deepEqual(shown([long, `${long}w`]), [long, `${long}…`]);
});

Deno.test("a failure's text and its structured form each have all its parts", () => {
  const failure = { message: "", hint: "Retry.", causes: ["Disk"], details: { ids: [1n] } };
  const partial = { data: [2n], cut: { message: "Cut." } };
  assert.deepEqual(failedResult(failure, { warnings: ["Slow"], exitCode: 3 }, partial), {
    content: [{
      type: "text",
      text: 'The command ended with code 3\ncause: Disk\nhint: Retry.\ndetails: {"ids":[1]}\n' +
        "warning: Slow\ndata before the failure: [2]\nCut.",
    }],
    structuredContent: {
      error: { ...failure, message: "The command ended with code 3", details: { ids: [1] } },
      data: [2],
      cut: partial.cut,
      warnings: ["Slow"],
      exitCode: 3,
    },
    isError: true,
  });
  const long = "x".repeat(5000);
  const { error } = failedResult({ message: long, hint: long, causes: [long], details: [long] })
    .structuredContent;
  const parts = [error.message, error.hint, error.causes[0], error.details];
  assert.deepEqual(parts.map(({ length }) => length), [4001, 4001, 4001, 4001]);
});
