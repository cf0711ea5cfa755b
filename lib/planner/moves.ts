import type { Bytes } from "../common/bytes";
import { bytesOf, type CommandName, type CursorPainting, type Profile } from "../devices";

export const WIDTH = 20;
export const CELLS = 2 * WIDTH;

/** The cheapest cursor moves from a cell, or from an unknown one, to a cell. */
export type Routes = (from: number | undefined, to: number) => Bytes;

/** Where each move leads from a cell; undefined where the manuals are silent or disagree. */
function moves({ movesWrap, leftErases }: CursorPainting): [CommandName, (from: number) => number | undefined][] {
  const lineStart = (from: number): number => from - (from % WIDTH);
  return [
    ["cursorLeft", (from) => (!leftErases && (movesWrap || from % WIDTH > 0) ? (from + CELLS - 1) % CELLS : undefined)],
    ["cursorRight", (from) => (from % WIDTH < WIDTH - 1 ? from + 1 : undefined)],
    ["cursorDown", (from) => (movesWrap || from < WIDTH ? (from + WIDTH) % CELLS : undefined)],
    ["cursorUp", (from) => (from >= WIDTH ? from - WIDTH : undefined)],
    ["cursorLineStart", lineStart],
    ["cursorLineEnd", (from) => lineStart(from) + WIDTH - 1],
  ];
}

function cheapestFrom(start: number | undefined, { commands }: Profile, painting: CursorPainting): Bytes[] {
  // An absolute move wins a tie, since it also mends a cursor that has strayed.
  const best: Bytes[] = Array.from({ length: CELLS }, (_, cell) =>
    bytesOf(commands.moveCursor, { column: (cell % WIDTH) + 1, line: Math.floor(cell / WIDTH) + 1 }),
  );
  const steps = moves(painting).map(([name, lead]) => ({ bytes: bytesOf(commands[name]), lead }));
  const reach = (cell: number | undefined, route: Bytes): void => {
    if (cell === undefined || route.length >= (best[cell]?.length ?? 0)) return;
    best[cell] = route;
    for (const { bytes, lead } of steps) if (bytes.length > 0) reach(lead(cell), [...route, ...bytes]);
  };
  if (commands.cursorHome) reach(0, bytesOf(commands.cursorHome));
  if (commands.cursorBottom) reach(CELLS - 1, bytesOf(commands.cursorBottom));
  reach(start, []);
  if (painting.leftErases && start !== undefined && start % WIDTH > 0) {
    best[start - 1] = bytesOf(commands.backspace ?? commands.cursorLeft);
  }
  return best;
}

const cache = new WeakMap<Profile, Routes>();

export function routesOf(profile: Profile, painting: CursorPainting): Routes {
  let routes = cache.get(profile);
  if (!routes) {
    const table: Bytes[][] = [];
    routes = (from, to) => (table[from ?? CELLS] ??= cheapestFrom(from, profile, painting))[to] ?? [];
    cache.set(profile, routes);
  }
  return routes;
}
