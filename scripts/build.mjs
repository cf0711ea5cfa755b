// Compiles lib/ and nodes/ to dist/, puts beside the nodes what Node-RED looks for there, and bundles editor/.
import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { cpSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, [tsc], { stdio: "inherit" });
cpSync("nodes", "dist/nodes", { recursive: true, filter: (path) => !path.endsWith(".ts") });
for (const folder of ["icons", "locales"]) cpSync(folder, `dist/nodes/${folder}`, { recursive: true });

buildSync({
  entryPoints: ["editor/index.ts", "editor/styles/editor.css"].map((file) => ({ in: file, out: "editor" })),
  bundle: true,
  minify: true,
  target: ["chrome100", "firefox125", "safari16"],
  outdir: "resources",
});
