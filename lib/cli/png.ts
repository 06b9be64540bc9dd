// From SVG to PNG, with resvg and a font that has Greek letters and superscripts.
import { initWasm, Resvg } from "@resvg/resvg-wasm";
// Only an import makes the font a dependency of the packed module.
import "dejavu-fonts-ttf/package.json" with { type: "json" };

export async function toPng(svg: string): Promise<Uint8Array> {
  // `deno publish` rewrites these names only where the call is not inside another.
  const renderer = import.meta.resolve("@resvg/resvg-wasm/index_bg.wasm");
  const typeface = import.meta.resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf");
  await initWasm(Deno.readFileSync(new URL(renderer)));
  const font = Deno.readFileSync(new URL(typeface));
  return new Resvg(svg, { font: { fontBuffers: [font], defaultFontFamily: "DejaVu Sans" } }).render().asPng();
}
