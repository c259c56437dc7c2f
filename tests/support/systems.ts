// What a test can need that not every system has. A skipped test has the reason in its name.
import { tmpdir } from "node:os";
import { parse } from "node:path";
import { has, HAS_PTY, ROOT } from "./process.ts";

export const IS_WINDOWS = Deno.build.os === "windows";
export const IS_LINUX = Deno.build.os === "linux";

const driveOf = (path) => parse(path).root.toUpperCase();

/** Whether this system meets each need. Any other need is the name of a program on the PATH. */
const IS_MET = {
  // Git's bash may be on the PATH of Windows, but it has paths, pipes and signals of its own.
  "a Unix shell": !IS_WINDOWS,
  "Unix signals": !IS_WINDOWS,
  "Unix file modes": !IS_WINDOWS,
  "Unix file names": !IS_WINDOWS,
  "Unix devices": !IS_WINDOWS,
  // Windows lets only a privileged user make one.
  "symbolic links": !IS_WINDOWS,
  "a pseudo-terminal": HAS_PTY,
  // For /proc, /dev/full and the options of GNU's tools.
  "Linux": IS_LINUX,
  "Windows": IS_WINDOWS,
  // On Windows, Deno takes the time zone from the system alone.
  "the TZ variable": !IS_WINDOWS,
  // Deno cannot link a project to a package on another drive.
  "TEMP on the drive of the checkout": driveOf(tmpdir()) === driveOf(ROOT),
};

const firstUnmet = (needs) => needs.find((need) => !(IS_MET[need] ?? has(need)));

/**
 * A `Deno.test` for a test with needs. If one is not met, the test is skipped under the name
 * "its name (needs a Unix shell)".
 *
 *     testWith("a Unix shell", "zsh")("zsh completes a command", async () => {});
 */
export function testWith(...needs) {
  const unmet = firstUnmet(needs);
  // Deno reports the place of the call of `Deno.test`, so a test that runs gets no wrapper.
  return unmet ? (name, fn) => Deno.test.ignore(`${name} (needs ${unmet})`, fn) : Deno.test;
}

/** The same for a step of the test `t`. */
export function stepWith(t, ...needs) {
  const unmet = firstUnmet(needs);
  return (name, fn) =>
    t.step({ name: unmet ? `${name} (needs ${unmet})` : name, ignore: Boolean(unmet), fn });
}
