import { createHash } from "node:crypto";
import { cp } from "node:fs/promises";
import { join } from "node:path";
import { untar } from "../../scripts/npm_package/untar.ts";
import { argv, ok } from "./process.ts";

/** Older than the day for which Deno refuses a new version. */
const PUBLISHED_AT = "2026-01-01T00:00:00Z";

/** A stand-in for JSR on the loopback address. `deno publish` can upload to it. */
export function startRegistry() {
  const served = new Map();
  const requests = [];

  /** Serves a version of a package. `files` has its texts or bytes by path, as "/mod.ts". */
  function add(name, version, files, exports = { ".": "./mod.ts" }) {
    const manifest = {};
    for (const [path, content] of Object.entries(files)) {
      served.set(`/${name}/${version}${path}`, content);
      const checksum = `sha256-${createHash("sha256").update(content).digest("hex")}`;
      manifest[path] = { size: content.length, checksum };
    }
    const versions = { [version]: { createdAt: PUBLISHED_AT } };
    served.set(`/${name}/meta.json`, JSON.stringify({ latest: version, versions }));
    served.set(`/${name}/${version}_meta.json`, JSON.stringify({ manifest, exports }));
  }

  async function receiveUpload(request) {
    const archive = await untar(request.body);
    const files = Object.fromEntries(
      Array.from(archive, ([path, bytes]) => [path.replace(/^\.?\/?/, "/"), bytes]),
    );
    const { name, version, exports } = JSON.parse(new TextDecoder().decode(files["/deno.json"]));
    add(name, version, files, exports);
    return Response.json({ id: "1", status: "success", error: null });
  }

  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const { pathname } = new URL(request.url);
    requests.push(pathname);
    if (request.method === "POST") return receiveUpload(request);
    if (/^\/api\/scopes\/[^/]+\/packages\/[^/]+$/.test(pathname)) return Response.json({});
    if (served.has(pathname)) return new Response(served.get(pathname));
    return Response.json({ code: "notFound", message: pathname }, { status: 404 });
  });
  const host = `127.0.0.1:${server.addr.port}`;
  return {
    host,
    origin: `http://${host}`,
    /** The paths that were asked for. */
    requests,
    add,
    addFile: (path, text) => served.set(path, text),
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}

/** A cache for remote modules that is the test's own. It shares the npm packages and the bundler. */
export async function privateCache(path) {
  const { denoDir } = JSON.parse(await ok(argv`deno info --json`));
  for (const folder of [path, `${denoDir}/dl`]) await Deno.mkdir(folder, { recursive: true });
  for (const name of ["npm", "dl"]) {
    const [shared, own] = [join(denoDir, name), join(path, name)];
    // On Windows a junction needs no privilege. Wine has no junctions, so it gets a copy.
    await Deno.symlink(shared, own, { type: "junction" })
      .catch(() => cp(shared, own, { recursive: true }));
  }
  return path;
}
