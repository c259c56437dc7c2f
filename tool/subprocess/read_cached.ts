// Gives the texts of remote files, from Deno's cache or the project's `vendor` folder. The layout of
// both is private to Deno, so the files are imported as text.
//
// Ask only for files that Deno has already fetched: in spite of `--cached-only`, Deno 2.9 downloads
// a missing file that is imported in this way.
import { receive } from "./exchange.ts";

/** The texts by URL. A file that cannot be read is left out. */
export type CachedTexts = Record<string, string>;

const { question: urls, answer } = receive<string[], CachedTexts>();

const texts: CachedTexts = {};
for (const url of urls) {
  const module = await import(url, { with: { type: "text" } }).catch(() => undefined);
  if (module) texts[url] = module.default;
}
answer(texts);
