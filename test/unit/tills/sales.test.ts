import assert from "node:assert/strict";
import { SALE as cart } from "../../fixtures/tills/cart";
import { SALE as clover } from "../../fixtures/tills/clover";
import { SALE as erpnext } from "../../fixtures/tills/erpnext";
import { SALE as odoo } from "../../fixtures/tills/odoo";
import { SAMPLES } from "../../fixtures/tills/samples";
import { SALE as shopify } from "../../fixtures/tills/shopify";
import { SALE as square } from "../../fixtures/tills/square";
import { IGNORED } from "../../fixtures/tills/steps";
import { SALE as stripe } from "../../fixtures/tills/stripe";
import { SALE as woocommerce } from "../../fixtures/tills/woocommerce";
import { open } from "../../support/rig";

async function play(format, steps, options, sent) {
  const rig = await open({ welcome: "Hello", locale: "en-US", refresh: 0 });
  const lines = () => rig.lines.map((line) => line.trimEnd());
  const [seen, expected] = [[], []];
  for (const [what, input, ...screen] of steps) {
    const before = lines();
    const result = typeof input === "number" ? await rig.wait(input) : await rig.send("cart", sent(input), options);
    if (result) assert.equal(result.format, format, what);
    const ignored = result?.outcome === "ignored";
    seen.push([what, ignored, ...lines()]);
    expected.push(screen[0] === IGNORED ? [what, true, ...before] : [what, false, ...screen]);
  }
  assert.deepEqual(seen, expected);
  assert.deepEqual(rig.warnings, []);
}

describe("a whole sale", () => {
  it("does not ask for a paid total, also in a template", () => {
    const templates = { total: ["{label.tax}\t{tax}", "{label.toPay}\t{total}"] };
    const steps = [
      ["due", { ...SAMPLES.woocommerce, status: "on-hold" }, "TAX            $0.35", "TO PAY         $4.55"],
      ["paid", SAMPLES.woocommerce, "TAX            $0.35", "TOTAL          $4.55"],
    ];
    return play("woocommerce", steps, { templates }, (payload) => payload);
  });

  for (const [format, steps] of Object.entries({ cart, odoo, square, shopify, stripe, woocommerce, erpnext, clover })) {
    it(`of ${format} shows the right screens`, () => play(format, steps, {}, (payload) => payload));

    it(`of ${format} shows the same as a raw body, with the format named`, () =>
      play(format, steps, { format }, (payload) =>
        Buffer.from(typeof payload === "string" ? payload : JSON.stringify(payload)),
      ));

    if (format !== "cart")
      it(`of ${format} keeps its amounts, whatever minorUnits and decimalMark say`, () =>
        play(format, steps, { minorUnits: true, decimalMark: "," }, (payload) => payload));
  }
});
