import { readdir, realpath } from "node:fs/promises";
import { loadBinding } from "./serial-binding";

export interface ListedPort {
  path: string;
  /** The maker, and the device that a link leads to. */
  description: string;
  /** The path survives a replug or a reboot. */
  stable: boolean;
}

async function pathsIn(folder: string): Promise<string[]> {
  return (await readdir(folder).catch(() => [])).sort().map((name) => `${folder}/${name}`);
}

/** The serial ports of this machine, stable paths first. Never rejects. */
export async function listPorts(load = loadBinding, devices = "/dev"): Promise<ListedPort[]> {
  const found: { path: string; manufacturer?: string | undefined }[] = await load()
    .then((binding) => binding.list())
    // The binding's list needs udevadm, which containers lack.
    .catch(async () =>
      (await pathsIn(devices)).filter((path) => /\/tty(USB|ACM|AMA|S)\d+$/.test(path)).map((path) => ({ path })),
    );
  // Identical adapters share a by-id name, so by-path is offered too.
  const links = [...(await pathsIn(`${devices}/serial/by-id`)), ...(await pathsIn(`${devices}/serial/by-path`))];
  const stable = await Promise.all(
    links.map(async (path) => {
      const device = await realpath(path).catch(() => "");
      const maker = found.find((port) => port.path === device)?.manufacturer;
      return { path, description: [maker, device].filter(Boolean).join(", "), stable: true };
    }),
  );
  return [
    ...stable,
    ...found.map(({ path, manufacturer = "" }) => ({ path, description: manufacturer, stable: false })),
  ];
}
