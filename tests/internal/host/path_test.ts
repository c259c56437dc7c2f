import assert from "node:assert/strict";
import {
  basename,
  dirname,
  isAbsolute,
  joinPath,
  toPath,
  toUrl,
} from "../../../internal/host/path.ts";
import { systemHost } from "../../../internal/host/system.ts";

function on(os, test) {
  const real = systemHost.os;
  systemHost.os = os;
  try {
    test();
  } finally {
    systemHost.os = real;
  }
}

Deno.test("a backslash is part of a name outside Windows", () =>
  on("linux", () => {
    assert.deepEqual([dirname("d/a\\b"), basename("d/a\\b")], ["d", "a\\b"]);
    assert.deepEqual(["\\a", "C:/a", "/a"].map(isAbsolute), [false, false, true]);
    assert.equal(joinPath("d\\", "a"), "d\\/a");
    assert.equal(toPath(toUrl("/d/a\\b")), "/d/a\\b");
  }));

Deno.test("a backslash is a separator on Windows", () =>
  on("windows", () => {
    assert.deepEqual([dirname("d/a\\b"), basename("d/a\\b"), dirname("C:\\a")], [
      "d/a",
      "b",
      "C:\\",
    ]);
    assert.deepEqual(["\\a", "C:\\a", "a"].map(isAbsolute), [true, true, false]);
    assert.equal(joinPath("d\\", "a"), "d\\a");
    assert.equal(toUrl("C:\\d\\a").href, "file:///C:/d/a");
  }));
