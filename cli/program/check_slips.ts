// Finds slips in a definition that `build()` lets pass, since such an app may work: a misspelt key, a
// promise in place of commands, or a default that its own argument would refuse.
import { StandoutError } from "../../internal/error.ts";
import { attempt } from "../../internal/host/system_error.ts";
import { quote } from "../../internal/inert.ts";
import { didYouMean } from "../../internal/suggest.ts";
import type { ProblemList } from "../../render/check_template.ts";
import type { Program } from "./program.ts";

const HELP_KEYS = "name about longAbout examples beforeHelp afterHelp usage flags";
const MEMBER_KEYS = `${HELP_KEYS} aliases hidden section deprecated hooks`;

const VALID_KEYS = {
  app: `${HELP_KEYS} version options state structuredError limits`,
  group: `${MEMBER_KEYS} commands options main defaultCommand`,
  command: `${MEMBER_KEYS} args effect template inlineTemplate otherTemplates rows table query ` +
    "pager handler checkApp afterHelpFor",
};

/** The types whose value is a string, so that TypeScript accepts any string as the default. */
const STRING_FORMATS = ["day", "uuid"];

export function checkDefaults({ root }: Program, problems: ProblemList): void {
  for (const node of root.all) {
    for (const { key, type, default: given } of [...node.ownOptions, ...node.params]) {
      if (!type || !STRING_FORMATS.includes(type.name)) continue;
      const texts = [given ?? []].flat().map(String);
      if (texts.every((text) => attempt(() => type.parse(text)) !== undefined)) continue;
      const summary = `${quote(node.fullName)} has an argument ${quote(key)} ` +
        `whose default is not a ${type.name}`;
      const hint = "The handler gets a default as it is written.";
      problems.report(new StandoutError("setup", summary, { hint }), undefined, "warning");
    }
  }
}

export function checkKeys({ root, given }: Program, problems: ProblemList): void {
  const checkDefinition = (owner: string, definition: object, kind: keyof typeof VALID_KEYS) => {
    const valid = VALID_KEYS[kind].split(" ");
    for (const key of Object.keys(definition).filter((one) => !valid.includes(one))) {
      const hint = didYouMean(key, valid);
      const error = new StandoutError(
        "setup",
        `${quote(owner)} has the unknown key ${quote(key)}`,
        { hint },
      );
      // A definition may be spread from an object of the app's own, which has other keys too.
      if (hint || kind !== "command") {
        problems.report(error, undefined, hint ? "problem" : "warning");
      }
    }
  };
  const checkList = (owner: string, list: unknown) => {
    // A promise, a Map or a Set has no keys, so it passes for an empty list.
    const kind = Object.prototype.toString.call(list).slice("[object ".length, -1);
    if (!/^(Promise|Map|Set|\w*Generator|\w+ Iterator)$/.test(kind)) return;
    const hint = kind === "Promise" ? "Await it." : "Spread it into a list.";
    const summary = `${quote(owner)} is given a ${kind} in place of commands, which adds none`;
    problems.report(new StandoutError("setup", summary, { hint }), undefined, "problem");
  };

  checkDefinition(root.fullName, given.definition, "app");
  for (const list of given.commandLists) checkList(root.fullName, list);
  for (const { parent, builtin, children, fullName, definition } of root.all) {
    if (!parent || builtin) continue;
    // A group whose `commands` is misspelt has none, and so looks like a command.
    const isGroup = children ||
      Object.keys(definition).some((key) => didYouMean(key, ["commands"]));
    checkDefinition(fullName, definition, isGroup ? "group" : "command");
    checkList(fullName, definition.commands);
  }
}
