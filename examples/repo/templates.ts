// Written by `standout embed`. Run that again after adding or removing a file.
// deno-fmt-ignore-file
import file0 from "./templates/files/largest.liquid" with { type: "text" };
import file1 from "./templates/files/types.liquid" with { type: "text" };
import file2 from "./templates/log.liquid" with { type: "text" };

const files: Readonly<Record<string, string>> = {
  "files/largest.liquid": file0,
  "files/types.liquid": file1,
  "log.liquid": file2,
};

export default files;
