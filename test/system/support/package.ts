/** The package as a user gets it: packed from the working tree, and installed outside the checkout. */
import { cpSync, existsSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { run, tempFolder } from "./processes";

export const ROOT = resolve(__dirname, "../../..");
export const PACKAGE_NAME = "@pole-display/node-red";

export function onlyOnce(make) {
  let made;
  return () => (made ??= make());
}

/** A copy of the files that git would keep, so that a build there disturbs nothing here. */
export async function copyOfTree() {
  const copy = tempFolder("tree");
  const files = (await run("git", ["ls-files", "-coz", "--exclude-standard"], { cwd: ROOT })).split("\0");
  for (const file of files) if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(copy, file));
  return copy;
}

/** `tree` is the built copy that `tarball` was packed from. */
export const packed = onlyOnce(async () => {
  const tree = await copyOfTree();
  const destination = tempFolder("tarball");
  symlinkSync(join(ROOT, "node_modules"), join(tree, "node_modules"));
  await run("npm", ["pack", "--pack-destination", destination], { cwd: tree });
  return { tree, tarball: join(destination, readdirSync(destination)[0]) };
});

/** Installs into a folder with the flags of Node-RED's palette manager, and returns that folder. */
export async function install(specifier, folder = tempFolder("install")) {
  writeFileSync(join(folder, "package.json"), JSON.stringify({ name: "node-red-project", private: true }));
  const flags = [
    "--engine-strict",
    "--omit=dev",
    "--prefer-offline",
    "--no-audit",
    "--no-fund",
    "--no-update-notifier",
  ];
  await run("npm", ["install", ...flags, specifier], { cwd: folder });
  return folder;
}

export const installed = onlyOnce(async () => install((await packed()).tarball));
