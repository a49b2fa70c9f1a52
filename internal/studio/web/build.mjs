// Bundles src into dist, with the licences of the libraries that go in.
// With --check it writes nothing, and fails if dist is not what it would write.

import { readFileSync, writeFileSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

process.chdir(fileURLToPath(new URL(".", import.meta.url)));

const { outputFiles, metafile } = await build({
  entryPoints: { studio: "src/studio/main.ts", view: "src/view/main.ts" },
  outdir: "dist",
  bundle: true,
  minify: true,
  target: ["es2022", "safari17.5"],
  // Short lines keep the differences between two bundles small.
  lineLimit: 500,
  metafile: true,
  write: false,
});

/** Names each bundled package under the text of its licence. */
function notices() {
  const folders = Object.keys(metafile.inputs).map((path) => path.match(/^node_modules\/(@[^/]+\/)?[^/]+/)?.[0]);
  const users = new Map();
  for (const folder of [...new Set(folders)].filter(Boolean).sort()) {
    const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const licence = readFileSync(`${folder}/LICENSE`, "utf8").trim();
    users.set(licence, [...(users.get(licence) ?? []), `${name} ${version}`]);
  }
  const parts = [...users].map(([licence, names]) => `${names.join("\n")}\n\n${licence}\n`);
  return ["The page of machinectl's studio holds these libraries.\n", ...parts].join("\n----\n\n");
}

const files = new Map(outputFiles.map((file) => [relative(".", file.path).replaceAll("\\", "/"), file.text]));
files.set("dist/NOTICE.txt", notices());
files.set("dist/studio.js", `/*\n${notices()}*/\n${files.get("dist/studio.js")}`);

for (const [path, text] of files) {
  if (!process.argv.includes("--check")) {
    writeFileSync(path, text);
  } else if (readFileSync(path, "utf8") !== text) {
    console.error(`${path} is out of date: run "npm run build" in internal/studio/web`);
    process.exitCode = 1;
  }
}
