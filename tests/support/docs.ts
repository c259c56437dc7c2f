import { ROOT } from "./process.ts";

/** The code blocks of a page. `file` is the name in backticks that introduces one, if any. */
export function blocks(page) {
  return Array.from(
    Deno.readTextFileSync(`${ROOT}/${page}`).matchAll(/(?:`([^`\s]+)`:\n\n)?```(\w+)\n(.*?)```/gs),
    ([, file, language, code]) => ({ file, language, code }),
  );
}
