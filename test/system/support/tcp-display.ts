import { once } from "node:events";
import { createServer } from "node:net";
import { makeGlass } from "./cable";

/** An emulated display behind a raw TCP port. `screens` has every screen that it has shown, trimmed and joined by `|`. */
export async function tcpDisplay(profile) {
  const glass = makeGlass(profile);
  const sockets = new Set();
  const server = createServer((socket) => {
    display.connections++;
    sockets.add(socket);
    socket.on("error", () => {}).on("close", () => sockets.delete(socket));
    socket.on("data", (bytes) => {
      glass.write(bytes);
      if (display.screen() !== display.screens.at(-1)) display.screens.push(display.screen());
    });
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const display = {
    ...glass,
    port: server.address().port,
    connections: 0,
    screens: [],
    screen: () =>
      glass
        .read()
        .lines.map((line) => line.trim().replace(/ +/g, " "))
        .join("|"),
    isOpen: () => sockets.size > 0,
    stop() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
  return display;
}
