// Written by `standout embed`. Run that again after adding or removing a file.
// deno-fmt-ignore-file
import file0 from "./templates/close.liquid" with { type: "text" };
import file1 from "./templates/create.liquid" with { type: "text" };
import file2 from "./templates/labels.liquid" with { type: "text" };
import file3 from "./templates/list.liquid" with { type: "text" };
import file4 from "./templates/view.liquid" with { type: "text" };

const files: Readonly<Record<string, string>> = {
  "close.liquid": file0,
  "create.liquid": file1,
  "labels.liquid": file2,
  "list.liquid": file3,
  "view.liquid": file4,
};

export default files;
