import assert from "node:assert/strict";
import { NodeOutput } from "../../../internal/host/node.ts";

function recorded(isWindowsConsole) {
  const seen = [];
  const text = (bytes) => new TextDecoder().decode(bytes);
  const stream = {
    writableLength: 0,
    write(bytes, done) {
      seen.push(`stream ${text(bytes)}`);
      done();
    },
  };
  const writeDirectly = (bytes) => {
    seen.push(`descriptor ${text(bytes)}`);
    return bytes.length;
  };
  return {
    seen,
    output: new NodeOutput({
      stream: () => stream,
      mayHaveQueued: () => true,
      writeDirectly,
      isWindowsConsole,
    }),
  };
}

Deno.test("under Node, a Windows console is written through the process's stream", async () => {
  for (const [isWindowsConsole, way] of [[true, "stream"], [false, "descriptor"]]) {
    const { seen, output } = recorded(isWindowsConsole);
    output.writeSync(new TextEncoder().encode("é"));
    await output.write(new TextEncoder().encode("日"));
    assert.deepEqual(seen, [`${way} é`, `${way} 日`]);
  }
});
