import { runDeno } from "../run_deno.ts";

/** The addresses go on a command line, which Windows keeps to 32,767 characters. */
const URLS_PER_RUN = 100;

/** A program that prints, as JSON, the address and text of each file that it can import. */
function printer(urls: readonly string[]): string {
  return `const found = [];
    for (const url of ${JSON.stringify(urls)}) {
      try {
        found.push([url, (await import(url, { with: { type: "text" } })).default]);
      } catch {}
    }
    console.log(JSON.stringify(found));`;
}

/**
 * The texts of remote files, from Deno's cache or the `vendor` folder of the project at `cwd`. The
 * layout of both is Deno's own affair, so it is asked. A file that cannot be read is left out.
 *
 * Name only files that Deno has fetched already: in spite of `--cached-only`, Deno 2.9 downloads a
 * missing one that is imported in this way.
 */
export async function readCached(
  urls: readonly string[],
  cwd: string,
): Promise<Map<string, string>> {
  const texts = new Map<string, string>();
  for (let start = 0; start < urls.length; start += URLS_PER_RUN) {
    const program = printer(urls.slice(start, start + URLS_PER_RUN));
    const flags = ["--quiet", "--cached-only", "--no-lock"];
    const { success, stdout } = await runDeno(["eval", ...flags, program], cwd);
    for (const [url, text] of success ? JSON.parse(stdout) : []) texts.set(url, text);
  }
  return texts;
}
