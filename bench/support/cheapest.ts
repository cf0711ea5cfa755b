/**
 * Searches for the fewest bytes that take a display through a list of screens without flicker: no lit cell that stays
 * is blanked on the way, and no wrong character shows. It is an A* search over the cursor's place and the cells that
 * are still wrong. It may write the changed runs in any order, and clear wherever that is allowed. Unlike a
 * display, it also knows the screens to come, and leaves the cursor where the next update can use it.
 */

/** How many bytes more an update may take, for the sake of where it leaves the cursor. */
const SLACK = 1;
const STAY = { cost: 0, steps: [] };

/** A set of cells is two numbers, a bit for each column, since the screens have two lines. */
const bitsOf = (cells, columns) => {
  const lines = [0, 0];
  for (const cell of cells) if (cell < 2 * columns) lines[Math.floor(cell / columns)] |= 1 << (cell % columns);
  return lines;
};

function count(bits) {
  let total = 0;
  for (let rest = bits; rest; rest &= rest - 1) total++;
  return total;
}

/** The shortest way between any two places. A step is a move's bytes, or the number of a cell to write again. */
function routesOf({ cells, moves, afterWrite }) {
  const places = Array.from({ length: cells + 1 }, (_, place) => place);
  const routes = places.map((from) => places.map((to) => ({ cost: from === to ? 0 : Infinity, steps: [] })));
  const offer = (from, to, cost, steps) => {
    if (cost < routes[from][to].cost) routes[from][to] = { cost, steps: steps() };
  };
  for (const { from, to, bytes } of moves.filter(({ erased }) => erased.length === 0))
    for (const start of from === undefined ? places : [from]) offer(start, to, bytes.length, () => [bytes]);
  afterWrite.forEach((to, from) => to !== undefined && offer(from, to, 1, () => [from]));
  for (const via of places) {
    for (const from of places) {
      for (const to of places) {
        const [first, second] = [routes[from][via], routes[via][to]];
        offer(from, to, first.cost + second.cost, () => [...first.steps, ...second.steps]);
      }
    }
  }
  return routes;
}

/** Clears that blank the same cells and end in the same place are one, by the cheapest way from each place. */
function clearsOf({ columns, moves }, routes) {
  const clears = new Map();
  for (const { from, to, bytes, erased } of moves.filter((move) => move.erased.length > 0)) {
    const key = `${to} ${erased}`;
    if (!clears.has(key)) clears.set(key, { to, size: bytes.length, bits: bitsOf(erased, columns), ways: [] });
    const { ways } = clears.get(key);
    routes.forEach((onward, at) => {
      const { cost, steps } = onward[from ?? at];
      if (cost + bytes.length < (ways[at]?.cost ?? Infinity))
        ways[at] = { cost: cost + bytes.length, steps: [...steps, bytes] };
    });
  }
  return [...clears.values()];
}

/** The clears that spare the lit cells that stay; of those that end in one place at one price, the one that does most. */
function usableClears(clears, wrong, lit) {
  const best = new Map();
  for (const clear of clears) {
    if (clear.bits.some((line, at) => line & lit[at] & ~wrong[at])) continue;
    const mends = clear.bits.map((line, at) => line & wrong[at] & ~lit[at]);
    const [key, gain] = [`${clear.to} ${clear.size}`, count(mends[0]) + count(mends[1])];
    if (gain > (best.get(key)?.gain ?? -1)) best.set(key, { ...clear, mends, gain });
  }
  return [...best.values()];
}

/** The cheap ways from one screen to the next, cheapest first, each with where it leaves the cursor. */
function search({ columns, cells, afterWrite, closing, routes, clears }, starts, before, after) {
  const where = (test) =>
    bitsOf(
      [...after].flatMap((char, cell) => (test(char, cell) ? [cell] : [])),
      columns,
    );
  const [wrong, lit] = [where((char, cell) => char !== before[cell]), where((char) => char !== " ")];
  const usable = usableClears(clears, wrong, lit);
  /** Each of these takes a byte at least, since no clear mends it. */
  const toWrite = wrong.map((bits, line) => usable.reduce((rest, { mends }) => rest & ~mends[line], bits));
  const [queue, costs] = [[], new Map()];

  /** After the way, the cells from `first` to `last` are written. */
  function reach(parent, way, first, last, at, upper, lower) {
    const cost = parent.cost + way.cost + last - first + 1;
    const key = (upper * 2 ** columns + lower) * (cells + 1) + at;
    if (cost >= (costs.get(key) ?? Infinity)) return;
    costs.set(key, cost);
    const least = cost + count(upper & toWrite[0]) + count(lower & toWrite[1]);
    (queue[least] ??= []).push({ parent, way, first, last, at, upper, lower, cost, key });
  }

  /** Writes on to the end of a run, and may stop before cells that a clear can mend. No move beats a gap of one cell. */
  function writeFrom(node, start) {
    const line = start < columns ? 0 : 1;
    let bits = line ? node.lower : node.upper;
    for (let cell = start, bit = 1 << (start % columns); afterWrite[cell] !== undefined; cell++, bit <<= 1) {
      const mustWrite = bits & toWrite[line];
      const next = bits & (bit << 1) || bits & (bit << 2);
      bits &= ~bit;
      if (!next || (mustWrite & bit && !(mustWrite & next))) {
        const [upper, lower] = line ? [node.upper, bits] : [bits, node.lower];
        reach(node, routes[node.at][start], start, cell, afterWrite[cell], upper, lower);
      }
      if (!next) return;
    }
  }

  function expand(node) {
    const { at, upper, lower } = node;
    for (let cell = 0; cell < 2 * columns; cell++) {
      const bits = cell < columns ? upper : lower;
      const bit = 1 << (cell % columns);
      if (bits & bit && (cell === at || !(bits & (bit >> 1)))) writeFrom(node, cell);
    }
    for (const { to, ways, bits, mends } of usable) {
      if (bits[0] & lit[0] & ~upper || bits[1] & lit[1] & ~lower) continue;
      // A backspace is a move as well. Any other clear must mend more cells than it costs beyond a plain move.
      const isStep = ways[at].cost === 1 && count(bits[0]) + count(bits[1]) === 1;
      if (isStep || count(mends[0] & upper) + count(mends[1] & lower) > ways[at].cost - routes[at][to].cost) {
        reach(node, ways[at], 0, -1, to, upper & ~mends[0], lower & ~mends[1]);
      }
    }
  }

  const ends = [];
  for (const start of starts) reach({ start, cost: start.extra }, STAY, 0, -1, start.cursor, wrong[0], wrong[1]);
  for (let least = 0; least < queue.length && least <= (ends[0]?.cost ?? Infinity) + SLACK; least++) {
    for (let node; (node = queue[least]?.pop());) {
      if (node.cost > costs.get(node.key)) continue;
      if (node.upper || node.lower) expand(node);
      else ends.push(node);
    }
  }
  if (ends.length === 0) throw new Error(`there is no way to paint "${after}"`);

  return ends.map((end) => {
    const steps = [];
    let node = end;
    for (; !node.start; node = node.parent) {
      const { way, first, last } = node;
      steps.unshift(...way.steps, ...Array.from({ length: last - first + 1 }, (_, index) => first + index));
    }
    const bytes = steps.flatMap((step) => (typeof step === "number" ? (after[step] ?? " ").charCodeAt(0) : step));
    if (steps.some((step) => typeof step === "number")) bytes.push(...closing);
    return { cursor: end.at, extra: end.cost - ends[0].cost, bytes, previous: node.start };
  });
}

/** The bytes for each screen, starting from a blank glass and a cursor whose place is not known. */
export function cheapestPlans(moveSet, screens) {
  const routes = routesOf(moveSet);
  const prepared = { ...moveSet, routes, clears: clearsOf(moveSet, routes) };
  let [ends, before] = [[{ cursor: moveSet.cells, extra: 0 }], " ".repeat(2 * moveSet.columns)];
  for (const [upper, lower] of screens) [ends, before] = [search(prepared, ends, before, upper + lower), upper + lower];
  const plans = [];
  for (let [end] = ends; end.previous; end = end.previous) plans.unshift(end.bytes);
  return plans;
}
