import assert from "node:assert/strict";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { connect } from "node:net";
import { userInfo } from "node:os";
import { dirname, join } from "node:path";
import { freePort, launch, listening, run, tempFolder } from "./processes";
import { eventually } from "./wait";

/** Starts lcdproc's server with one driver, and returns how to send it a client's commands. */
export async function startLcdd(keep, driver, settings) {
  const port = await freePort();
  const [file] = new RegExp(`^.*/${driver}\\.so$`, "m").exec(await run("dpkg", ["-L", "lcdproc"]));
  const config = join(tempFolder("lcdproc"), "LCDd.conf");
  const lines = [
    "[server]",
    `DriverPath=${dirname(file)}/`,
    `Driver=${driver}`,
    "Bind=127.0.0.1",
    `Port=${port}`,
    `User=${userInfo().username}`,
    "ServerScreen=no",
    "Heartbeat=off",
    `[${driver}]`,
    ...Object.entries(settings).map(([name, value]) => `${name}=${value}`),
  ];
  writeFileSync(config, `${lines.join("\n")}\n`);
  const server = keep(launch("LCDd", ["-f", "-c", config]));
  await eventually(() => assert.ok(listening(port), server.output()));
  const socket = connect(port, "127.0.0.1").resume();
  keep({ stop: () => socket.destroy() });
  await once(socket, "connect");
  const tell = (...commands) => socket.write(commands.map((command) => `${command}\n`).join(""));
  tell("hello", "screen_add sale", "widget_add sale item string", "widget_add sale total string");
  return tell;
}
