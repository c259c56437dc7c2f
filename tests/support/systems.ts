// What a test can need that not every system has. A skipped test has the reason in its name.
import { has } from "./process.ts";

export const IS_WINDOWS = Deno.build.os === "windows";
export const IS_LINUX = Deno.build.os === "linux";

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
  // The `script` of util-linux. BSD's takes other options.
  "a pseudo-terminal": IS_LINUX && has("script"),
  // For /proc, /dev/full and the options of GNU's tools.
  "Linux": IS_LINUX,
  "Windows": IS_WINDOWS,
};

/**
 * A `Deno.test` for a test with needs. If one is not met, the test is skipped under the name
 * "its name (needs a Unix shell)".
 *
 *     testWith("a Unix shell", "zsh")("zsh completes a command", async () => {});
 */
export function testWith(...needs) {
  const unmet = needs.find((need) => !(IS_MET[need] ?? has(need)));
  return (name, fn) =>
    Deno.test({ name: unmet ? `${name} (needs ${unmet})` : name, ignore: Boolean(unmet), fn });
}
