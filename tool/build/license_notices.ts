// Finds what a package says of its licence in a file's name, or at the head of a module.

const LICENSE_FILE = /^(licen[cs]e|copying|notice)(?!.*\.([cm]?[jt]s|json)$)/i;
/** A block comment, or line comments with no empty line between them. */
const LEADING_COMMENT = /\s*(\/\*.*?\*\/|\/\/[^\n]*(?:\n[ \t]*\/\/[^\n]*)*)/gsy;
const MENTIONS_LICENSE = /copyright|©|licen[cs]e/i;

export function isLicenseFile(name: string): boolean {
  return LICENSE_FILE.test(name);
}

function withoutCommentMarks(comment: string): string {
  const text = comment.startsWith("//")
    ? comment.replace(/^[ \t]*\/\/+ ?/gm, "")
    : comment.replace(/^\/\*[*!]?|\*\/$/g, "").replace(/^[ \t]*\* ?/gm, "");
  return text.replace(/[ \t]+$/gm, "").trim();
}

function noticesOf(module: string): string[] {
  const code = module.replaceAll("\r\n", "\n").replace(/^#!.*/, "");
  return Array.from(code.matchAll(LEADING_COMMENT), ([, comment]) => withoutCommentMarks(comment))
    .filter((comment) => MENTIONS_LICENSE.test(comment));
}

/** The comments about copyright and licences that come before the code of these modules, once each. */
export function licenseNotices(modules: readonly string[]): string[] {
  const notices = [...new Set(modules.flatMap(noticesOf))];
  return notices.filter((one) => !notices.some((other) => other !== one && other.includes(one)));
}
