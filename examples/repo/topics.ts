// Written by `standout embed`. Run that again after adding or removing a file.
// deno-fmt-ignore-file
import file0 from "./topics/paging.txt" with { type: "text" };
import file1 from "./topics/queries.md" with { type: "text" };

const files: Readonly<Record<string, string>> = {
  "paging.txt": file0,
  "queries.md": file1,
};

export default files;
