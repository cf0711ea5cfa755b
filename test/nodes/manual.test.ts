import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { OPTIONS } from "../../lib/options";
import manifest from "../../package.json";
import { useFlows } from "../support/flow";
import { examplesIn, PAGES, ROOT } from "../support/manual";

/** Long enough to send a screen with glyphs. */
const SENDING = 400;

/** A node as the editor adds it, but with no file to keep. */
function added(type, id, options) {
  const fresh = Object.entries(OPTIONS[type]).map(([name, { inNewNodes }]) => [name, inNewNodes]);
  return { ...Object.fromEntries(fresh), remember: false, id, type, display: "display", ...options };
}

/** The flow of an example, and the id of the node that gets each step's payload. */
function flowOf(steps, ownType) {
  const isDisplay = ({ type }) => type === "pole-display";
  const display = added("pole-display", "display", {
    display: undefined,
    ...steps[0].choices.find(isDisplay)?.options,
  });
  const nodes = [];
  const targets = steps.map(({ choices, wait }) => {
    const choice = choices.find((other) => !isDisplay(other));
    if (choice || (nodes.length === 0 && !wait))
      nodes.push(added(choice?.type ?? ownType, `node ${nodes.length}`, choice?.options));
    return nodes.at(-1)?.id;
  });
  const status = { id: "status", type: "pole-status", display: "display", wires: [["reports"]] };
  return { nodes: [display, status, ...nodes], targets };
}

describe("the manual's examples", () => {
  const load = useFlows();

  for (const { path, text } of PAGES) {
    examplesIn(text).forEach((steps, index) => {
      it(`${path}, example ${index + 1}`, async () => {
        const { nodes, targets } = flowOf(steps, basename(path, ".md"));
        const flow = await load(nodes);
        await flow.wait(SENDING);
        for (const [at, { input, payload, wait, screen, claims }] of steps.entries()) {
          flow.take();
          await (wait ? flow.wait(wait) : flow.send(targets[at], { payload }, SENDING));
          await flow.send("status", {}, 0);
          const seen = { msg: flow.take().at(-1), status: flow.take("reports").at(-1).payload };
          assert.deepEqual(flow.errors(), [], input);
          assert.ok(screen.length + claims.length > 0, `${input} shows nothing`);
          if (screen.length > 0) assert.deepEqual(seen.status.lines, screen, input);
          for (const claim of claims) {
            const found = claim.path.split(".").reduce((part, key) => part?.[key], seen);
            assert.deepEqual(found, claim.value, `${claim.path} after ${input}`);
          }
        }
        for (const { id } of nodes) assert.deepEqual(flow.complaints(id), []);
      });
    });
  }
});

describe("the manual", () => {
  const textOf = (wanted) => PAGES.find(({ path }) => path === wanted)?.text ?? "";

  it("has a page with an example for each node that takes a message", () => {
    const types = Object.keys(manifest["node-red"].nodes);
    const without = types.filter((type) => examplesIn(textOf(join("docs", "nodes", `${type}.md`))).length === 0);
    assert.deepEqual(without, ["pole-cors"]);
  });

  it("has no broken link", () => {
    const anchorsOf = (text) =>
      [...text.matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\p{L}\d _-]/gu, "")
          .replaceAll(" ", "-"),
      );
    const broken = PAGES.flatMap(({ path, text }) =>
      [...text.matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]*))?\)/g)].flatMap(([link, file, anchor]) => {
        const target = file ? join(dirname(path), file) : path;
        const exists = anchor ? anchorsOf(textOf(target)).includes(anchor) : existsSync(join(ROOT, target));
        return exists ? [] : [`${path}: ${link}`];
      }),
    );
    assert.deepEqual(broken, []);
  });
});
