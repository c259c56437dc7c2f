// Runs a command, and writes how it ended to the file `ending`. A shell cannot tell a signal from
// an exit code above 128.
Deno.addSignalListener("SIGINT", () => {});
const [program, ...args] = Deno.args;
const { code, signal } = await new Deno.Command(program, { args }).spawn().status;
Deno.writeTextFileSync("ending", String(signal ?? code));
