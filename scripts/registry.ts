// A stand-in for JSR on loopback: it takes one upload from `deno publish`, and serves it back.
// Its argument is an empty folder. It writes its address to the file `address` there.
import { createHash } from "node:crypto";

const [folder] = Deno.args;
const files = new Map<string, string | Uint8Array<ArrayBuffer>>();

async function run(command: string, ...args: string[]): Promise<string> {
  const { success, stdout } = await new Deno.Command(command, { args, cwd: folder }).output();
  if (!success) throw new Error(`${command} failed`);
  return new TextDecoder().decode(stdout);
}

async function publish(name: string, version: string, archive: ArrayBuffer): Promise<void> {
  await Deno.writeFile(`${folder}/upload.tgz`, new Uint8Array(archive));
  const manifest: Record<string, { size: number; checksum: string }> = {};
  for (const listed of (await run("tar", "-xvzf", "upload.tgz")).trim().split("\n")) {
    const path = listed.replace(/^\.?\/?/, "/");
    const bytes = await Deno.readFile(folder + path);
    manifest[path] = { size: bytes.length, checksum: `sha256-${createHash("sha256").update(bytes).digest("hex")}` };
    files.set(`/${name}/${version}${path}`, bytes);
  }
  const { exports } = JSON.parse(await Deno.readTextFile(`${folder}/deno.json`));
  files.set(`/${name}/${version}_meta.json`, JSON.stringify({ manifest, exports }));
  files.set(`/${name}/meta.json`, JSON.stringify({ versions: { [version]: {} } }));
}

async function answer(request: Request): Promise<Response> {
  const { pathname } = new URL(request.url);
  const [, scope, name, version] = /^\/api\/scopes\/(\w+)\/packages\/(\w+)(?:\/versions\/([\d.]+))?$/.exec(pathname) ??
    [];
  if (version && request.method === "POST") {
    await publish(`@${scope}/${name}`, version, await request.arrayBuffer());
    return Response.json({ id: "upload", status: "success" });
  }
  if (name && !version) return Response.json({ scope, name });
  if (!files.has(pathname)) return Response.json({ code: "notFound", message: pathname }, { status: 404 });
  return new Response(files.get(pathname), {
    headers: pathname.endsWith(".ts") ? { "content-type": "text/typescript" } : {},
  });
}

const { addr } = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen: () => {} }, answer);
await Deno.writeTextFile(`${folder}/address`, `http://127.0.0.1:${addr.port}`);
