// Finds text that was probably read in the wrong encoding. Each function gives an offset, or -1.

const ACCENTED = "[À-ÖØ-öø-ÿŒœ]";

/** How Western European text uses what Windows-1252 has beyond ASCII. Other scripts do not fit. */
const WESTERN = [
  // An accented letter or two beside a plain one, or a word of one letter.
  `(?<=[A-Za-z])${ACCENTED}{1,2}|${ACCENTED}{1,2}(?=[A-Za-z])|(?<!\\S)[ÀÈÉàáèéåö](?!\\S)`,
  "[€…™©®°§·×±«»ºª²½µ\\xa0]",
  // After a letter, these are more likely Polish letters.
  "(?<![A-Za-z])[¿¡£]",
  // In Shift JIS, one of these and a single letter make a kanji.
  "(?<=[A-Za-z])’|[„‘’“”•–—](?![A-Za-z](?![A-Za-z]))",
].join("|");

/** In text whose encoding was guessed, the first character that is out of place. */
export function findMisreadCharacter(text: string): number {
  const blanked = text.replace(new RegExp(WESTERN, "g"), (found) => " ".repeat(found.length));
  return blanked.search(/[\x80-\uffff]/);
}

/**
 * A text import reads UTF-8 only, and leaves U+FFFD for each byte that is not. One that stands
 * alone is taken to be meant, as in a topic about encodings.
 */
export function findLostCharacter(text: string): number {
  return text.includes("\ufffd")
    ? text.search(/\ufffd[\w\x80-\uffff]|(?<=[\w\x80-\uffff])\ufffd/)
    : -1;
}
