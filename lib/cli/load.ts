// The modules that bring in packages. Deno fetches whatever a literal `import()` names before it starts, so these names
// are computed: a package is then neither fetched nor loaded until a command needs it.
import { CycloError } from "../base/errors.ts";

/** `denied` says what to do where the package lacks a permission. */
function lazily<T>(path: string, denied?: string): () => Promise<T> {
  return () =>
    import(new URL(path + import.meta.url.slice(-3), import.meta.url).href).catch((error) => {
      throw denied && error instanceof Deno.errors.NotCapable ? new CycloError("environment", denied) : error;
    });
}

export const load = {
  queue: lazily<typeof import("../sweep/queue.ts")>(
    "../sweep/queue",
    "--queue needs --allow-net and --allow-env; `deno task install:queue` installs a command that has them",
  ),
  table: lazily<typeof import("../read/table.ts")>("../read/table"),
  png: lazily<typeof import("./png.ts")>("./png"),
};
