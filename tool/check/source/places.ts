// Gives the file, line and column of a position in a template. For a template that is a string in the
// app's source, that place is in the TypeScript file.
import { dirname, join } from "node:path";
import type { TemplateOutline } from "../../../cli/program/outline.ts";
import { LibraryCall } from "./declarations.ts";
import { AppSource } from "./program.ts";
import { nodesIn, type Traced, type Tracer } from "./trace.ts";
import { ts } from "./typescript.ts";

export interface FilePlace {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export function placeInText(file: string, text: string, offset: number): FilePlace {
  const lines = text.slice(0, offset).split("\n");
  return { file, line: lines.length, column: lines.at(-1)!.length + 1 };
}

export function placeOfNode(node: ts.Node, position: number = node.getStart()): FilePlace {
  const file = node.getSourceFile();
  const { line, character } = file.getLineAndCharacterOfPosition(position);
  return { file: AppSource.nameOf(file), line: line + 1, column: character + 1 };
}

/** One character of a string in source code: an escape, a line ending, or itself. */
const WRITTEN_CHARACTER = /\\(?:x..|u\{.*?\}|u....|\r\n|.)|\r\n|./gs;

/** A string literal's value, and for each UTF-16 unit of that, where it is written. */
function positionsIn(literal: ts.LiteralLikeNode): { text: string; positions: number[] } {
  const start = literal.getStart() + '"'.length;
  const written = literal.getText().slice('"'.length);
  const template = ts.isTemplateLiteral(literal)
    ? literal
    : ts.findAncestor(literal, ts.isTemplateExpression);
  const isRaw = ts.isTemplateLiteralToken(literal) &&
    ts.isTaggedTemplateExpression(template!.parent) &&
    template!.parent.tag.getText() === "String.raw";
  const matches = written.matchAll(isRaw ? /\r\n|./gs : WRITTEN_CHARACTER);
  const positions = [...matches].flatMap(({ 0: character, index }) => {
    // A backslash at the end of a line adds nothing, and a code point past U+FFFF adds two units.
    if (/^\\\r?\n/.test(character)) return [];
    return /^\\u\{0*[\da-f]{5,}/i.test(character) ? [start + index, start + index] : start + index;
  });
  return {
    text: isRaw ? (literal as ts.TemplateLiteralLikeNode).rawText! : literal.text,
    positions,
  };
}

/** The string literals that an expression is made of, in order, with those of the constants in it. */
function literalsIn(
  tracer: Tracer,
  value: Traced,
  seen = new Set<ts.Node>(),
): ts.LiteralLikeNode[] {
  if (seen.has(value.node)) return [];
  seen.add(value.node);
  return nodesIn(value.node).flatMap((node) => {
    if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) return [node];
    const origin = ts.isIdentifier(node) ? tracer.origin({ node, calls: value.calls }) : undefined;
    return origin && origin.node !== node ? literalsIn(tracer, origin, seen) : [];
  });
}

/**
 * Finds where a position of a text is written. The text may have been joined from several literals,
 * trimmed or unindented, so each line of each literal is looked for on its own.
 */
function placeInLiterals(
  literals: readonly ts.LiteralLikeNode[],
  text: string,
  offset: number,
): FilePlace | undefined {
  let searchFrom = 0;
  for (const literal of literals) {
    const { text: value, positions } = positionsIn(literal);
    for (const { 0: line, index } of value.matchAll(/\S(?:.*\S)?/g)) {
      const start = text.indexOf(line, searchFrom);
      if (start < 0 || start > offset) continue;
      searchFrom = start + line.length;
      if (offset < searchFrom) return placeOfNode(literal, positions[index + offset - start]);
    }
  }
  return undefined;
}

/** The path in `import text from "./list.liquid" with { type: "text" }`, given `text`. */
function importedFile(tracer: Tracer, { node }: Traced): string | undefined {
  const declaration = ts.isIdentifier(node) ? tracer.symbolOf(node)?.declarations?.[0] : undefined;
  const statement = ts.findAncestor(declaration, ts.isImportDeclaration);
  if (!statement?.attributes || !ts.isStringLiteral(statement.moduleSpecifier)) return undefined;
  const path = statement.moduleSpecifier.text;
  return path.startsWith(".")
    ? join(dirname(node.getSourceFile().fileName), decodeURIComponent(path))
    : undefined;
}

export function placeInTemplate(
  source: AppSource,
  template: TemplateOutline,
  offset: number,
): FilePlace {
  const { file, text, given } = template;
  const call = LibraryCall.find(source, given?.site, given?.commandName);
  const written = given && call?.member(given.key);
  if (!call || !written) return placeInText(file, text, offset);
  const origin = call.tracer.origin(written);
  const imported = importedFile(call.tracer, origin);
  if (imported) return placeInText(imported, text, offset);
  return placeInLiterals(literalsIn(call.tracer, origin), text, offset) ??
    placeInText(file, text, offset);
}
