import { program } from "commander";

for (let i = 0; i < 200; i++) {
  program.command(`command-${i}`).description(`Do the thing with the number ${i}`)
    .option("-a, --all", "All").option("--name <name>", "A name").action(() => {});
}
program.parse();
