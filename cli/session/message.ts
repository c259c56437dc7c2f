import { join, plain, split, type Text } from "../../internal/text/styled.ts";
import { wrapAfter, wrapWords } from "../../internal/text/wrap_words.ts";

/** A line of source, as in `  3 | text`, or the line of marks below it. */
const EXCERPT_LINE = /^ *\d* \|/;

/** A message after its label, such as `error:`. Without a width, it keeps the lines that it has. */
export function labelled(
  label: Text,
  message: Text,
  width: number | undefined,
): Text {
  const prefix = join([label, " "]);
  if (width === undefined) return join([prefix, message]);
  const [first, ...others] = split(message, "\n");
  return join([
    ...wrapAfter(prefix, first, width),
    ...others.flatMap((line) => EXCERPT_LINE.test(plain(line)) ? [line] : wrapWords(line, width)),
  ], "\n");
}
