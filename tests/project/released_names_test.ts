import assert from "node:assert/strict";
import { inFolder } from "../support/process.ts";
import { brokenNames, releasedNames } from "./released_names.ts";

Deno.test("every released name and member is still exported", async () => {
  assert.deepEqual(await brokenNames(releasedNames()), []);
});

const NAMES = [
  ". value paint(_)",
  ". value paint(_, _)",
  ". value Brush",
  ". value Brush.wide()",
  ". new Brush()",
  ". member Brush.dip(_)",
  ". type Options<_>",
  ". member Options<_>.color",
  ". optional Options<_>.width",
  ". choice Side.left",
  ". choice Side.right",
];

const RELEASED = `
  export function paint(text: string, times?: number) {}
  export class Brush { constructor() {} static wide() {} dip(color: string) {} }
  export interface Options<T> { color: T; width?: number }
  export type Side = "left" | "right";
`;

/** The names that are broken once each text in the released module is replaced. */
async function brokenBy(replacements, path = ".") {
  let source = RELEASED;
  for (const [before, after] of Object.entries(replacements)) {
    assert(source.includes(before), before);
    source = source.replace(before, after);
  }
  let broken;
  await inFolder({ "mod.ts": source }, async (root) => {
    broken = await brokenNames(NAMES, { root, exports: { [path]: "./mod.ts" } });
  });
  return broken;
}

Deno.test("new names, optional parts and a member moved to a base type break nothing", async () => {
  const broken = await brokenBy({
    "times?: number": "times?: number, options?: object",
    "constructor()": "size = 1; constructor(size = 1)",
    "Options<T> { color: T;": "Options<T, U = string> extends Base<T> { label?: U;",
    '"right";': '"right" | "top"; interface Base<T> { color: T } export const added = 1;',
  });
  assert.deepEqual(broken, []);
});

Deno.test("a removed parameter, member or choice is reported", async () => {
  const broken = await brokenBy({
    ", times?: number": "",
    "static wide": "wide",
    "dip(": "private dip(",
    "color: T; width?: number": "colour: T",
    ' | "right"': "",
  });
  assert.deepEqual(broken, [
    ". value paint(_, _)",
    ". value Brush.wide()",
    ". member Brush.dip(_)",
    ". member Options<_>.color",
    ". optional Options<_>.width",
    ". choice Side.right",
  ]);
});

Deno.test("a parameter or member that becomes required is reported", async () => {
  const broken = await brokenBy({
    "times?": "times",
    "constructor()": "constructor(size: number)",
    "width?": "width",
  });
  assert.deepEqual(broken, [". value paint(_)", ". new Brush()", ". optional Options<_>.width"]);
});

Deno.test("a removed export, or a class exported as a type alone, is reported", async () => {
  const broken = await brokenBy({
    "export function": "function",
    "export class Brush": "export type { Brush }; class Brush",
    "export interface": "interface",
  });
  const kept = [". member Brush.dip(_)", ". choice Side.left", ". choice Side.right"];
  assert.deepEqual(broken, NAMES.filter((name) => !kept.includes(name)));
});

Deno.test("a removed export path loses all its names", async () => {
  assert.deepEqual(await brokenBy({}, "./moved"), NAMES);
});

Deno.test("a package that does not compile is an error, not a pass", async () => {
  await assert.rejects(brokenBy({ "number) {}": "number) { nope }" }), /could not be checked/);
});
