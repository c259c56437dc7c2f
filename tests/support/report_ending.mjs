// Runs a command, and writes how it ended to the file `ending`. A shell cannot tell a signal from
// an exit code above 128.
import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import process from "node:process";

process.on("SIGINT", () => {});
const [program, ...args] = process.argv.slice(2);
spawn(program, args, { stdio: "inherit" })
  .on("exit", (code, signal) => writeFileSync("ending", String(signal ?? code)));
