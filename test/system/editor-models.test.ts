/** Displays of other sizes and kinds, in a browser. */
import assert from "node:assert/strict";
import { launchBrowser, LEAN_EDITOR, linesOf, openEditor } from "./support/browser";
import { field, node, TAB } from "./support/dialogs";
import { startNodeRed } from "./support/node-red";
import { eventuallyEqual } from "./support/wait";

const display = (name, properties) => ({
  id: `id-${name}`,
  type: "pole-display",
  name,
  locale: "en-US",
  ...properties,
});

const FLOWS = [
  TAB,
  display("LED", { model: "led8" }),
  display("Tall", { model: "ba66" }),
  display("Narrow", { model: "matrix-orbital", size: "16x2" }),
  display("Wide", { model: "matrix-orbital", size: "40x2" }),
  {
    ...{ id: "inject", type: "inject", z: "tab", x: 100, y: 100, once: true, wires: [["sale"]] },
    props: [{ p: "payload" }, { p: "display", v: "*", vt: "str" }],
    ...{ payload: '{"name": "Tea", "price": 1234.56, "total": 7890}', payloadType: "json" },
  },
  node("sale", "sale"),
];

/** Which of a digit's seven segments are really painted, from a to g, and then its point. */
const segmentsOf = (place, digit) =>
  place.locator(".pole-glass canvas").evaluate((canvas, digit) => {
    const unit = canvas.width / 72;
    const middles = { a: [2.75, 0], b: [5.5, 2.5], c: [5.5, 7.5], d: [2.75, 10], e: [0, 7.5], f: [0, 2.5] };
    return Object.entries({ ...middles, g: [2.75, 5], ".": [7.1, 10] })
      .filter(([, [x, y]]) => {
        const [left, top] = [(digit * 9 + 1.7 + x - 0.08 * y) * unit, (1.5 + y) * unit];
        return canvas.getContext("2d").getImageData(left, top, 1, 1).data[3] > 128;
      })
      .map(([name]) => name)
      .join("");
  }, digit);

describe("other models in the editor", () => {
  let nodeRed, browser, editor;
  const cardOf = (name) => editor.page.locator(".pole-card", { has: editor.page.getByText(name, { exact: true }) });

  before(async () => {
    [nodeRed, browser] = [await startNodeRed({ flows: FLOWS, settings: LEAN_EDITOR }), await launchBrowser()];
    editor = await openEditor(browser, nodeRed.adminUrl, { viewport: { width: 1280, height: 1100 } });
  });
  after(() => Promise.all([browser?.close(), nodeRed?.stop()]));
  afterEach(() => assert.deepEqual(editor.problems, []));

  it("are drawn in their own size in the sidebar, and an LED as segments and lamps", async () => {
    await editor.showSidebar();
    await eventuallyEqual(() => linesOf(cardOf("LED")), ["  1234.56", "Price"]);
    await eventuallyEqual(() => Promise.all([1, 2, 5].map((at) => segmentsOf(cardOf("LED"), at))), ["", "bc", "bcfg."]);
    assert.deepEqual(await cardOf("LED").locator(".pole-lamps .pole-lit").allTextContents(), ["Price"]);
    // Only cards that are in view are kept up to date.
    await cardOf("Narrow").scrollIntoViewIfNeeded();
    await eventuallyEqual(() => linesOf(cardOf("Narrow")), ["Tea     1,234.56", "TOTAL   7,890.00"]);
    await cardOf("Tall").scrollIntoViewIfNeeded();
    await eventuallyEqual(async () => (await linesOf(cardOf("Tall")))[3], "TOTAL       7,890.00");
    assert.equal(await cardOf("Tall").locator(".pole-glass canvas").count(), 4);
  });

  it("bring their own line settings and sizes to the dialog", async () => {
    const form = await editor.edit("id-Narrow");
    const blank = (label) => field(form, label).locator("option:checked").textContent();
    assert.match(await blank("Baud rate"), /19200/);
    await field(form, "Size").selectOption("20x4");
    await eventuallyEqual(async () => (await linesOf(form)).length, 4);

    await field(form, "Model").selectOption("led8");
    await eventuallyEqual(() => form.locator(".pole-lamps span").count(), 4);
    assert.match(await blank("Baud rate"), /2400/);
    assert.equal(await field(form, "Size").count(), 0);
    await editor.save();
    const { model, size, baudRate } = await editor.node("id-Narrow");
    assert.deepEqual([model, size, baudRate], ["led8", "", undefined]);
  });
});
