import { type ArgValues, type Context, listView } from "@standout/core";
import type { history, tree } from "./commands.ts";
import * as git from "./git.ts";

type Repo = Context<git.Git>;

export function log({ since }: ArgValues<typeof history.log.args>, ctx: Repo) {
  return git.commits(ctx.state, since);
}

export async function authors({ since }: ArgValues<typeof history.authors.args>, ctx: Repo) {
  return listView(git.authors(await git.commits(ctx.state, since)), {
    empty: "No commits.",
    columns: [
      { key: "name", header: "Author", style: "author", footer: "Total" },
      { key: "email", header: "Email", style: "muted", drop: true },
      {
        key: "commits",
        header: "Commits",
        footer: (all) => all.reduce((n, a) => n + a.commits, 0),
      },
      { key: "latest", header: "Latest", format: (date) => date.toJSON().slice(0, 10) },
    ],
  });
}

export async function largest({ count }: ArgValues<typeof tree.largest.args>, ctx: Repo) {
  return (await git.files(ctx.state)).slice(0, count);
}

export async function types(_: unknown, ctx: Repo) {
  return git.byType(await git.files(ctx.state));
}
