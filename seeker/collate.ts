// The order of text. `Intl.Collator` is not used: its order depends on the runtime's version of ICU,
// and making the first one takes longer than most sorts.

/** Lower-case letters that Unicode does not split into a letter and an accent, and what they sort as. */
const SORTS_AS: Readonly<Record<string, string>> = {
  "ß": "ss",
  "æ": "ae",
  "œ": "oe",
  "þ": "th",
  "ð": "d",
  "đ": "d",
  "ħ": "h",
  "ı": "i",
  "ł": "l",
  "ø": "o",
  "ŧ": "t",
  "ς": "σ",
};
const UNSPLIT_LETTER = new RegExp(`[${Object.keys(SORTS_AS).join("")}]`, "g");

/** The accents of Latin, Greek and Cyrillic. That of й is kept, as й is a letter of its own. */
const ACCENT = /(?!(?<=и)\u0306)[\u0300-\u036f]/g;

/** Text without case or accents, to be compared with `<`: "Éric" gives "eric". */
export function alphabeticalKey(text: string): string {
  if (!/[\x80-\uffff]/.test(text)) return text.toLowerCase();
  const bare = text.normalize("NFKD").toLowerCase().replace(ACCENT, "").normalize("NFC");
  return bare.replace(UNSPLIT_LETTER, (letter) => SORTS_AS[letter]);
}

/** Enough digits for the length of any string. */
const LENGTH_DIGITS = 10;

/** An `alphabeticalKey` in which each number follows its length, so that a longer one sorts later. */
export function naturalKey(text: string): string {
  return alphabeticalKey(text).replace(/\d+/g, (digits) => {
    const number = digits.replace(/^0+/, "");
    return String(number.length).padStart(LENGTH_DIGITS, "0") + number;
  });
}
