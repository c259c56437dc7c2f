import { StandoutError } from "../error.ts";
import { quote } from "../inert.ts";
import { oneOf } from "../suggest.ts";
import type { Host } from "./host.ts";
import { systemHost } from "./system.ts";

/** Whether the terminal's background is light or dark. */
export type ColorMode = "light" | "dark";
/** How many colours a terminal shows. */
export type ColorDepth = "ansi16" | "ansi256" | "truecolor";
/** The values of `--color`. */
export type ColorChoice = "auto" | "always" | "never";

export const COLOR_MODES: readonly ColorMode[] = ["light", "dark"];
export const COLOR_DEPTHS: readonly ColorDepth[] = ["ansi16", "ansi256", "truecolor"];
export const COLOR_CHOICES: readonly ColorChoice[] = ["auto", "always", "never"];

/** What is known about the place that output goes to. */
export interface TerminalFacts {
  /** Whether it is a terminal. */
  readonly isTerminal: boolean;
  /** Whether styles are written as escape codes. */
  readonly color: boolean;
  /** The depth that colours are reduced to. */
  readonly colorDepth: ColorDepth;
  /** Light or dark. The first read may ask the operating system. */
  readonly colorMode: ColorMode;
  /** The width in columns; `undefined` means no limit. */
  readonly width: number | undefined;
}

/** Choices that win over detection. */
export interface TerminalOverrides {
  readonly color?: ColorChoice;
  readonly colorDepth?: ColorDepth;
  readonly colorMode?: ColorMode;
  readonly width?: number;
}

type OutputKind = "stdout" | "stderr" | "file";

let detector: (() => ColorMode | undefined) | undefined;

/**
 * Decides light or dark ahead of the environment and the OS. `undefined` removes the override.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { detectColorMode, setThemeDetector } from "@standout/core";
 *
 * setThemeDetector(() => "light");
 * assert.equal(detectColorMode(), "light");
 * setThemeDetector(undefined);
 * ```
 */
export function setThemeDetector(detect: (() => ColorMode | undefined) | undefined): void {
  detector = detect;
}

/**
 * Whether the user's terminal is light or dark; dark where nothing says.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { detectColorMode, Style, Theme } from "@standout/core";
 *
 * const theme = new Theme()
 *   .addAdaptive("note", { light: new Style().blue(), dark: new Style().cyan() });
 * const styles = theme.styles(detectColorMode());
 * assert(styles.has("note"));
 * ```
 */
export function detectColorMode(): ColorMode {
  return statedColorMode(systemHost) ?? guessColorMode(systemHost);
}

/** Milliseconds to wait for the operating system to say whether it is light or dark. */
const OS_TIMEOUT = 250;
const osModeCache = new WeakMap<Host, ColorMode>();

function osIsLight({ os, ask }: Host): boolean {
  if (os === "darwin") {
    // In light mode the key is absent, so the answer is empty.
    return ask(["defaults", "read", "-g", "AppleInterfaceStyle"], OS_TIMEOUT)?.trim() === "";
  }
  if (os === "windows") {
    const key = "HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\Themes\\Personalize";
    return /0x1\b/.test(ask(["reg", "query", key, "/v", "AppsUseLightTheme"], OS_TIMEOUT) ?? "");
  }
  // GNOME answers "default" on servers too, where it says nothing about the user's terminal.
  const query = ["gsettings", "get", "org.gnome.desktop.interface", "color-scheme"];
  return ask(query, OS_TIMEOUT)?.includes("prefer-light") ?? false;
}

/** Of the 16 terminal colours, white (7) and the bright ones after dark grey (8) are light. */
function isLightBackground(index: string): boolean {
  return index === "7" || Number(index) > 8;
}

/** The colour mode set by the app, `STANDOUT_COLOR_MODE` or `COLORFGBG`, in that order. */
function statedColorMode(host: Host): ColorMode | undefined {
  const chosen = host.colorMode ?? detector?.();
  if (chosen) return oneOf(chosen, COLOR_MODES, "colour mode");
  const named = host.env("STANDOUT_COLOR_MODE")?.trim().toLowerCase();
  if (named === "light" || named === "dark") return named;
  // COLORFGBG ends in the number of the background colour, as in "15;0".
  const background = /;(\d+)$/.exec(host.env("COLORFGBG") ?? "")?.[1];
  if (background) return isLightBackground(background) ? "light" : "dark";
  return undefined;
}

/** The desktop's light or dark setting, or else dark. It is a guess: the terminal may differ. */
function guessColorMode(host: Host): ColorMode {
  if (!osModeCache.has(host)) osModeCache.set(host, osIsLight(host) ? "light" : "dark");
  return osModeCache.get(host)!;
}

function wantsColor(host: Host, isTerminal: boolean): boolean {
  const force = host.env("FORCE_COLOR");
  if (force) return force !== "0" && force !== "false";
  if (host.env("NO_COLOR")) return false;
  const cliColorForce = host.env("CLICOLOR_FORCE");
  if (cliColorForce && cliColorForce !== "0") return true;
  return isTerminal && host.env("CLICOLOR") !== "0" && host.env("TERM") !== "dumb";
}

function depthOf(host: Host): ColorDepth {
  // FORCE_COLOR of 1, 2 or 3 names a depth.
  const forced = COLOR_DEPTHS[Number(host.env("FORCE_COLOR")) - 1];
  if (forced) return forced;
  const term = host.env("TERM");
  if (/truecolor|24bit/i.test(host.env("COLORTERM") ?? "")) return "truecolor";
  if (/direct|truecolor|kitty|ghostty|alacritty|wezterm|foot/.test(term ?? "")) return "truecolor";
  if (host.os === "windows" && !term) return "truecolor";
  // TERM is unreadable without a permission, and nearly every terminal has 256 colours.
  return !term || term.includes("256") ? "ansi256" : "ansi16";
}

/** The width of a terminal that reports none. */
const DEFAULT_WIDTH = 80;

/** The chosen width, else COLUMNS, else that of the terminal. `undefined` means no limit. */
export function widthOf(host: Host, to: OutputKind, chosen?: number): number | undefined {
  if (chosen === Infinity) return undefined;
  if (chosen !== undefined) {
    if (Number.isInteger(chosen) && chosen >= 0) return chosen;
    const summary = `The width must be a whole number or Infinity, not ${quote(chosen)}`;
    throw new StandoutError("option", summary);
  }
  const columns = host.env("COLUMNS") ?? "";
  if (/^[1-9]\d{0,4}$/.test(columns)) return Number(columns);
  if (to === "file" || !host.isTerminal(to)) return undefined;
  // A pseudo-terminal that was never given a size reports 0.
  return host.size()?.columns || DEFAULT_WIDTH;
}

/**
 * The facts whose colour mode was guessed. A set, since `TerminalFacts` is public and this is not.
 */
const withGuessedMode = new WeakSet<TerminalFacts>();

/** Whether `colorMode`, once it has been read, is only a guess. */
export function isColorModeGuessed(facts: TerminalFacts): boolean {
  return withGuessedMode.has(facts);
}

export function detectTerminal(
  host: Host,
  to: OutputKind,
  overrides: TerminalOverrides = {},
): TerminalFacts {
  const isTerminal = to !== "file" && host.isTerminal(to);
  const choice = oneOf(overrides.color ?? "auto", COLOR_CHOICES, "colour choice");
  let mode = overrides.colorMode && oneOf(overrides.colorMode, COLOR_MODES, "colour mode");
  const facts: TerminalFacts = {
    isTerminal,
    color: choice === "auto" ? wantsColor(host, isTerminal) : choice === "always",
    colorDepth: oneOf(overrides.colorDepth ?? depthOf(host), COLOR_DEPTHS, "colour depth"),
    width: widthOf(host, to, overrides.width),
    get colorMode() {
      mode ??= statedColorMode(host);
      if (mode) return mode;
      withGuessedMode.add(facts);
      return mode = guessColorMode(host);
    },
  };
  return facts;
}
