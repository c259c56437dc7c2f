import assert from "node:assert/strict";
import { readData } from "../../tool/data_file.ts";
import { inFolder } from "../support/process.ts";

async function read(name, content) {
  let data;
  await inFolder({ [name]: content }, (folder) => void (data = readData(`${folder}/${name}`)));
  return data;
}

Deno.test("preview data follows YAML merge keys", async () => {
  const { c } = await read(
    "d.yaml",
    "a: &a {x: 1, y: 1}\nb: &b {z: 2}\nc:\n  <<: [*a, *b]\n  y: 3\n",
  );
  assert.deepEqual(c, { x: 1, y: 3, z: 2 });
});

Deno.test("preview data keeps every digit of a whole number", async () => {
  const content = '[12345678901234567891, -9007199254740993, 9007199254740991, 1e21, "1"]';
  for (const name of ["d.json", "d.yaml"]) {
    assert.deepEqual(
      await read(name, content),
      [12345678901234567891n, -9007199254740993n, 9007199254740991, 1e21, "1"],
    );
  }
});

Deno.test("preview data may have an empty second document, but not one with data", async () => {
  assert.deepEqual(await read("d.yaml", "---\na: 1\n---\n"), { a: 1 });
  await assert.rejects(read("d.yaml", "a: 1\n---\na: 2\n"), /holds 2 YAML documents/);
});

Deno.test("preview data in another format is refused, with the cause", async () => {
  await assert.rejects(read("d.CSV", "a,b\n1,2\n"), /is CSV, and --data reads only JSON and YAML/);
  await assert.rejects(read("d.txt", "a,b\n1,2\n"), /neither JSON nor YAML/);
  await assert.rejects(read("d.yaml", "a: 1\na: 2\n"), /duplicated mapping key \(line 2\)/);
  assert.deepEqual(await read("d.txt", "a: 1\nb: 2\n"), { a: 1, b: 2 });
});
