import { StandoutError } from "../base/error.ts";
import { quote } from "../base/inert.ts";
import { oneOf } from "../base/options.ts";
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
  /** Whether styles are painted. */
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

type Destination = "stdout" | "stderr" | "file";

let detector: (() => ColorMode | undefined) | undefined;

/** Decides light or dark ahead of the environment and the OS. `undefined` removes the override. */
export function setThemeDetector(detect: (() => ColorMode | undefined) | undefined): void {
  detector = detect;
}

/** Whether the user's terminal is light or dark; dark where nothing says. */
export function detectColorMode(): ColorMode {
  return colorModeOf(systemHost);
}

const OS_DEADLINE = 250;
const osAnswers = new WeakMap<Host, ColorMode>();

function osIsLight({ os, ask }: Host): boolean {
  if (os === "darwin") {
    // In light mode the key is absent, so the answer is empty.
    return ask(["defaults", "read", "-g", "AppleInterfaceStyle"], OS_DEADLINE)?.trim() === "";
  }
  if (os === "windows") {
    const key = "HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\Themes\\Personalize";
    return /0x1\b/.test(ask(["reg", "query", key, "/v", "AppsUseLightTheme"], OS_DEADLINE) ?? "");
  }
  // GNOME answers "default" on servers too, where it says nothing about the user's terminal.
  const query = ["gsettings", "get", "org.gnome.desktop.interface", "color-scheme"];
  return ask(query, OS_DEADLINE)?.includes("prefer-light") ?? false;
}

function colorModeOf(host: Host): ColorMode {
  const chosen = host.colorMode ?? detector?.();
  if (chosen) return oneOf(chosen, COLOR_MODES, "colour mode");
  const named = host.env("STANDOUT_COLOR_MODE")?.trim().toLowerCase();
  if (named === "light" || named === "dark") return named;
  const background = /;(\d+)$/.exec(host.env("COLORFGBG") ?? "")?.[1];
  if (background) return background === "7" || Number(background) > 8 ? "light" : "dark";
  if (!osAnswers.has(host)) osAnswers.set(host, osIsLight(host) ? "light" : "dark");
  return osAnswers.get(host)!;
}

function wantsColor(host: Host, isTerminal: boolean): boolean {
  const force = host.env("FORCE_COLOR");
  if (force) return force !== "0" && force !== "false";
  if (host.env("NO_COLOR")) return false;
  if ((host.env("CLICOLOR_FORCE") || "0") !== "0") return true;
  return isTerminal && host.env("CLICOLOR") !== "0" && host.env("TERM") !== "dumb";
}

function depthOf(host: Host): ColorDepth {
  const forced = COLOR_DEPTHS[Number(host.env("FORCE_COLOR")) - 1];
  if (forced) return forced;
  const term = host.env("TERM");
  if (/truecolor|24bit/i.test(host.env("COLORTERM") ?? "")) return "truecolor";
  if (/direct|truecolor|kitty|ghostty|alacritty|wezterm|foot/.test(term ?? "")) return "truecolor";
  if (host.os === "windows" && !term) return "truecolor";
  // TERM is unreadable without a permission, and nearly every terminal has 256 colours.
  return !term || term.includes("256") ? "ansi256" : "ansi16";
}

export function widthOf(host: Host, to: Destination, chosen?: number): number | undefined {
  if (chosen === Infinity) return undefined;
  if (chosen !== undefined) {
    if (Number.isInteger(chosen) && chosen >= 0) return chosen;
    const summary = `The width must be a whole number or Infinity, not ${quote(chosen)}`;
    throw new StandoutError("option", summary);
  }
  const columns = host.env("COLUMNS") ?? "";
  if (/^[1-9]\d{0,4}$/.test(columns)) return Number(columns);
  // A pseudo-terminal that was never given a size reports 0.
  return to !== "file" && host.isTerminal(to) ? host.size()?.columns || 80 : undefined;
}

export function detectTerminal(
  host: Host,
  to: Destination,
  overrides: TerminalOverrides = {},
): TerminalFacts {
  const isTerminal = to !== "file" && host.isTerminal(to);
  const choice = oneOf(overrides.color ?? "auto", COLOR_CHOICES, "colour choice");
  let mode = overrides.colorMode && oneOf(overrides.colorMode, COLOR_MODES, "colour mode");
  return {
    isTerminal,
    color: choice === "auto" ? wantsColor(host, isTerminal) : choice === "always",
    colorDepth: oneOf(overrides.colorDepth ?? depthOf(host), COLOR_DEPTHS, "colour depth"),
    width: widthOf(host, to, overrides.width),
    get colorMode() {
      return mode ??= colorModeOf(host);
    },
  };
}
