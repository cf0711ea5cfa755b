/** Child processes, temporary folders and ports, none of which outlives the test run. */
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, readlinkSync, realpathSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";

const children = new Set();
const folders = [];

process.on("exit", () => {
  for (const child of children) child.kill("SIGKILL");
  for (const folder of folders) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
});
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));

export function tempFolder(purpose) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), `pole-${purpose}-`)));
  folders.push(folder);
  return folder;
}

/** Debian keeps its servers in sbin, which is not on an ordinary user's path. */
const environment = (env) => ({ ...process.env, PATH: [process.env.PATH, "/usr/sbin"].join(delimiter), ...env });

/** Runs a program to its end, and returns its standard output. */
export async function run(command, args, options = {}) {
  try {
    const settings = { maxBuffer: 2 ** 26, ...options, env: environment(options.env) };
    return (await promisify(execFile)(command, args, settings)).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout ?? ""}`, { cause: error });
  }
}

/** Starts a program that keeps running. `ended` gives its exit code, or the signal that ended it. */
export function launch(command, args, options = {}) {
  const child = spawn(command, args, { ...options, env: environment(options.env) });
  children.add(child);
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", (text) => (output += text));
  child.on("error", (error) => (output += `${command} did not start; is it installed? ${error.message}\n`));
  const ended = new Promise((resolve) =>
    child.on("close", (code, signal) => {
      children.delete(child);
      resolve(code ?? signal);
    }),
  );
  return {
    child,
    ended,
    output: () => output,
    running: () => children.has(child),
    async stop(signal = "SIGTERM") {
      child.kill(signal);
      const force = setTimeout(() => child.kill("SIGKILL"), 20_000);
      return ended.finally(() => clearTimeout(force));
    },
  };
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Asks Linux, since connecting to find out would take up a server that serves one client. */
export function listening(port) {
  const address = `0100007F:${port.toString(16).toUpperCase().padStart(4, "0")}`;
  return readFileSync("/proc/net/tcp", "latin1").includes(`${address} 00000000:0000 0A`);
}

/** What each descriptor of a process is open on. */
export function descriptorsOf(pid) {
  return readdirSync(`/proc/${pid}/fd`).flatMap((descriptor) => {
    try {
      return readlinkSync(`/proc/${pid}/fd/${descriptor}`).replace(" (deleted)", "");
    } catch {
      // It was closed meanwhile.
      return [];
    }
  });
}

export const handlesOn = (pid, device) => descriptorsOf(pid).filter((target) => target === device).length;

/** Returns `keep(thing)`, which stops the thing after the current test, the newest first. Call it in a `describe`. */
export function stopAfterEach() {
  const kept = [];
  afterEach(async () => {
    for (const thing of kept.splice(0).reverse()) await thing.stop();
  });
  return (thing) => {
    kept.push(thing);
    return thing;
  };
}
