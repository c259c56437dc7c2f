// Written by `standout embed`. Run that again after adding or removing a file.
// deno-fmt-ignore-file
import file0 from "./topics/setup.md" with { type: "text" };

const files: Readonly<Record<string, string>> = {
  "setup.md": file0,
};

export default files;
