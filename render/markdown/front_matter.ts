/** YAML between lines of `---`, or TOML between lines of `+++`. */
const FRONT_MATTER = /^(---|\+\+\+) *\n((?:[^]*?\n)??)(?:\1|\.\.\.) *(?:\n|$)/;
/** Front matter starts with a key, perhaps after comments. Prose between two rules does not. */
const FIRST_KEY = /^(?:#.*\n)*(?:["']?[\w.-]+["']? *[:=]|\[[\w.]+\]\n|$)/;

/** Separates the settings that site generators put at the top of a page from the page itself. */
export function splitFrontMatter(text: string): { frontMatter?: string; body: string } {
  const match = FRONT_MATTER.exec(text);
  if (!match || !FIRST_KEY.test(match[2])) return { body: text };
  return { frontMatter: match[2].trimEnd(), body: text.slice(match[0].length) };
}
