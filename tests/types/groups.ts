import { App, arg, command, type Context, dispatch, flag, group } from "@standout/core";
import type { GroupDefinition, Mountable } from "@standout/core/cli";

const needing = <Options, State = unknown>() =>
  command({ name: "c", handler: (_, ctx: Context<State, Options>) => ctx.options });
const needsOrg = needing<{ org: string | undefined }>();
const needsDry = needing<{ dry: boolean }>();
const needsDb = needing<unknown, { db: string }>();
const plain = App.builder({ name: "a" });
const withDry = App.builder({ name: "a", options: { dry: flag() }, state: { db: "" } });
const options = { org: arg.string() };

plain.commands(group({ name: "g", options, commands: [needsOrg] }));
plain.commands(group({ name: "g", options, main: needsOrg, commands: [] }));
plain.commands(
  group({ name: "g", options, commands: [group({ name: "h", commands: [needsOrg] })] }),
);
withDry.commands(group({ name: "g", options, commands: [needsOrg, needsDry, needsDb] }));
withDry.commands(group({ name: "g", commands: [needsDry, needsDb] }));
// @ts-expect-error no group gives the option
plain.commands(group({ name: "g", commands: [needsOrg] }));
// @ts-expect-error nor to a main command
plain.commands(group({ name: "g", main: needsOrg, commands: [] }));
// @ts-expect-error the group gives one of the two
plain.commands(group({ name: "g", options, commands: [needsOrg, needsDry] }));
// @ts-expect-error the group's option may be undefined
plain.commands(group({ name: "g", options, commands: [needing<{ org: string }>()] }));
// @ts-expect-error options are no state
plain.commands(group({ name: "g", options, commands: [needsDb] }));
// @ts-expect-error a string is no command
group({ name: "g", commands: ["list"] });

const stored = group({ name: "g", options, commands: [needsOrg, needsDry] });
withDry.commands(stored);
// @ts-expect-error a group in a variable needs the same
plain.commands(stored);

const table = dispatch({ a: {} }, {
  a: (_: unknown, ctx: Context<unknown, { dry: boolean }>) => ctx.options,
});
withDry.commands(group({ name: "g", options, commands: table }));
// @ts-expect-error the need shows through a table
plain.commands(group({ name: "g", options, commands: table }));

// Hooks get the group's options, and what its commands need.
group({
  name: "g",
  options,
  commands: [needsDb],
  hooks: { before: (_, ctx) => ctx.state.db + ctx.options.org?.length },
});
const before = (_: unknown, ctx: Context<unknown, { org?: string; dry: boolean }>) => ctx.options;
withDry.commands(group({ name: "g", options, commands: [], hooks: { before } }));
// @ts-expect-error a hook needs an option too
plain.commands(group({ name: "g", options, commands: [], hooks: { before } }));

// A command that is written in place learns the app's state.
withDry.commands(
  group({ name: "g", commands: [command({ name: "c", handler: (_, ctx) => ctx.state.db })] }),
);

// The type arguments may be given, or be those of a generic function.
group<{ db: string }>({ name: "g", commands: [needsDb] });
// @ts-expect-error they do not cover the command
group<unknown, unknown>({ name: "g", commands: [needsDb] });
export function grouped<S, O>(commands: Mountable<S, O>[]): Mountable<S, O> {
  return group({ name: "g", commands });
}
const definition: GroupDefinition<{ db: string }, { dry: boolean }> = { name: "g", commands: [] };
withDry.commands(group(definition));

command({
  name: "dev",
  flags: { json: { format: "ndjson" } },
  args: { open: flag({ optional: true }), out: arg.path({ default: "." }) },
  handler({ open, out }) {
    // @ts-expect-error it has three states
    const _isOpen: boolean = open;
    return out.length;
  },
});
