// Random declarations and values, written out in every accepted spelling, parse back to those values.
import assert from "node:assert/strict";
import { App, arg, command, flag } from "@standout/core";
import { runApp } from "@standout/core/testing";
import * as fc from "fast-check";
import { holds, soup } from "../support/property.ts";

const CHOICES = ["low", "high"];
const text = soup(["a", "go", "-", "--", "=", " ", "é", "--help", "-x", "5", "low"], 3);
const VALUES = {
  string: text,
  integer: fc.integer(),
  choice: fc.constantFrom(...CHOICES),
};
const declare = (type, options) =>
  type === "choice" ? arg.choice(CHOICES, options) : arg[type](options);

/** Whether a word could be taken for an option. A negative number is not. */
const looksLikeOption = (word) => /^-./s.test(word) && !/^-\d/.test(word);

const option = fc.constantFrom(...Object.keys(VALUES)).chain((type) =>
  fc.record({
    type: fc.constant(type),
    form: fc.constantFrom(
      "flag",
      "counted",
      "single",
      "implied",
      "repeated",
      "variadic",
      "separator",
    ),
    naming: fc.constantFrom("long", "both", "short"),
    values: fc.array(VALUES[type], { maxLength: 3 }),
    implied: VALUES[type],
    isBare: fc.boolean(),
  })
);

/** An option's declaration, the value that it should get, and groups of words that give it. */
function plan({ type, form, naming, values, implied, isBare }, index, pick) {
  const short = "abcdef"[index];
  const names = naming === "short"
    ? { short, long: false }
    : { aliases: [`alias-${index}`], ...(naming === "both" && { short }) };
  const longs = naming === "short" ? [] : [`--opt-${index}`, `--alias-${index}`];
  const spellings = [...longs, ...(naming === "long" ? [] : [`-${short}`])];
  const attached = (value) => {
    const name = pick(spellings);
    if (name.startsWith("--")) return [`${name}=${value}`];
    if (value === "") return undefined;
    return [String(value).startsWith("=") ? `${name}=${value}` : name + value];
  };
  const either = (value) =>
    pick([attached(String(value)), undefined]) ?? [pick(spellings), String(value)];
  /** For an option that takes the next word only if it is no option. */
  const careful = (value) => looksLikeOption(String(value)) ? attached(value) : either(value);

  if (form === "flag" || form === "counted") {
    const counted = form === "counted";
    const groups = values.map(() => ({ words: [pick(spellings)], isFlag: true }));
    return {
      declared: flag({ ...names, counted }),
      expected: counted ? values.length : values.length > 0,
      groups,
    };
  }
  const closed = (words) => ({ words });
  if (form === "single" || form === "repeated") {
    const repeated = form === "repeated";
    const groups = values.map(either).map(closed);
    return {
      declared: declare(type, { ...names, repeated }),
      expected: repeated ? values : values.at(-1),
      groups,
    };
  }
  if (form === "implied") {
    const groups = [
      ...values.map(careful).map(closed),
      ...(isBare ? [{ words: [pick(spellings)], isOpen: true }] : []),
    ];
    return {
      declared: declare(type, { ...names, implied }),
      expected: isBare ? implied : values.at(-1),
      groups,
    };
  }
  if (form === "separator") {
    const expected = values.filter((value) => value !== "");
    const lists = pick([[expected], expected.map((value) => [value])]);
    const groups = lists.map((list) => closed(either(list.join(","))));
    return { declared: declare(type, { ...names, separator: "," }), expected, groups };
  }
  const inOneGo = values.length > 0 && !values.some((value) => looksLikeOption(String(value)));
  const lines = inOneGo && pick([true, false])
    ? [[pick(spellings), ...values.map(String)]]
    : values.map(careful);
  const groups = lines.map((words) => ({ words, isOpen: words.length > 1 }));
  return { declared: declare(type, { ...names, variadic: true }), expected: values, groups };
}

/** Mixes the groups of all options, and the positionals, keeping the order within each. */
function interleave(lists, pick) {
  const left = lists.map((list) => [...list]);
  const mixed = [];
  while (left.some((list) => list.length > 0)) {
    mixed.push(pick(left.filter((list) => list.length > 0)).shift());
  }
  return mixed;
}

function toLine(groups, pick) {
  const line = [];
  /** Positionals that could not be typed in their place. They follow "--". */
  const late = [];
  let before;
  for (const group of groups) {
    const [first, ...others] = group.words;
    if (group.isPositional && (late.length > 0 || before?.isOpen || looksLikeOption(first))) {
      late.push(first);
      continue;
    }
    const isShort = (word) => /^-[a-f]/.test(word);
    const joins = before?.isFlag && isShort(line.at(-1)) && !group.isPositional && isShort(first);
    if (joins && pick([true, false])) line.push(line.pop() + first.slice(1), ...others);
    else line.push(...group.words);
    before = group;
  }
  return { line, late, isOpen: before?.isOpen };
}

Deno.test("any declaration's values, in any spelling, parse back to those values", () =>
  holds(
    fc.array(option, { maxLength: 6 }),
    fc.array(text, { maxLength: 3 }),
    fc.record({ isRest: fc.boolean(), isMain: fc.boolean() }),
    fc.array(fc.nat(), { minLength: 100, maxLength: 100 }),
    async (options, files, { isRest, isMain }, random) => {
      let picks = 0;
      const pick = (list) => list[random[picks++ % random.length] % list.length];
      const plans = options.map((one, index) => plan(one, index, pick));
      const keyed = (part) => Object.fromEntries(plans.map((one, i) => [`opt_${i}`, one[part]]));
      const positionals = isRest
        ? []
        : files.map((file) => ({ words: [file], isPositional: true }));
      const { line, late, isOpen } = toLine(
        interleave([...plans.map(({ groups }) => groups), positionals], pick),
        pick,
      );
      if (late.length > 0) line.push("--", ...late);
      if (isRest && files.length > 0) {
        const needsEnd = isOpen || looksLikeOption(files[0]) || pick([true, false]);
        line.push(...(needsEnd ? ["--"] : []), ...files);
      }

      const list = arg.string({
        positional: true,
        ...(isRest ? { rest: true } : { repeated: true }),
      });
      const go = command({
        name: "go",
        args: { ...keyed("declared"), files: list },
        handler: (args) => args,
      });
      const builder = App.builder({ name: "app" });
      const app = (isMain ? builder.main(go) : builder.commands(go)).build();
      const { data, stderr } = await runApp(app, isMain ? line : ["go", ...line]);
      assert.deepEqual(data, { ...keyed("expected"), files }, `${JSON.stringify(line)}\n${stderr}`);
    },
  ));
