import xterm from "@xterm/headless";

/** What a real terminal emulator makes of some output. */
export async function screen(output, { columns = 200, rows = 50 } = {}) {
  const terminal = new xterm.Terminal({
    cols: columns,
    rows,
    convertEol: true,
    allowProposedApi: true,
  });
  let title = "";
  terminal.onTitleChange((text) => title = text);
  await new Promise((resolve) => terminal.write(output, resolve));
  const buffer = terminal.buffer.active;
  const lines = [];
  const cells = [];
  for (let y = 0; y < buffer.length; y++) {
    const line = buffer.getLine(y);
    lines.push(line.translateToString(true));
    for (let x = 0; x < line.length; x++) {
      const cell = line.getCell(x);
      if (cell.getChars()) cells.push({ x, y, char: cell.getChars(), look: lookOf(cell) });
    }
  }
  terminal.dispose();
  while (lines.at(-1) === "") lines.pop();
  /** The look of the first cell that holds a character, such as "bold fg:6". */
  const look = (char) => cells.find((cell) => cell.char === char).look;
  return { lines, cells, title, look };
}

function lookOf(cell) {
  const color = (name, isRgb, value) =>
    `${name}:${isRgb ? `#${value.toString(16).padStart(6, "0")}` : value}`;
  return [
    ...["Bold", "Dim", "Italic", "Underline", "Blink", "Inverse", "Invisible", "Strikethrough"]
      .filter((name) => cell[`is${name}`]()).map((name) => name.toLowerCase()),
    ...(cell.isFgDefault() ? [] : [color("fg", cell.isFgRGB(), cell.getFgColor())]),
    ...(cell.isBgDefault() ? [] : [color("bg", cell.isBgRGB(), cell.getBgColor())]),
  ].join(" ");
}

export const ESC = "\x1b";

export function stripCodes(text) {
  return text.replace(new RegExp(`${ESC}\\[[\\d;]*m|${ESC}\\]8;;[^${ESC}]*${ESC}\\\\`, "g"), "");
}
