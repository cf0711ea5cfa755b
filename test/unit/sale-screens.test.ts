import assert from "node:assert/strict";
import fc from "fast-check";
import { InputError } from "../../lib/common/errors";
import { open, TEXT_PROFILES } from "../support/rig";
import { check } from "../support/seeded";

const EUROS = { currency: "EUR" };
const APPLES = { name: "Apples", quantity: "0.500", unit: "kg", unitPrice: 2.4, price: 1.2, total: 5.4 };
const item = (...lines) => ({ templates: { item: lines } });

describe("a sale's screen", () => {
  for (const [payload, options, lines, cut] of [
    [{ event: "subtotal", total: 9.49 }, {}, ["SUBTOTAL        9.49", ""]],
    [{ event: "subtotal", subtotal: 8 }, {}, ["SUBTOTAL        8.00", ""]],
    [{ event: "refund", total: -4.2 }, {}, ["REFUND         -4.20", ""]],
    [{ event: "refund", total: 4.2 }, {}, ["REFUND          4.20", ""]],
    [{ event: "cancel" }, {}, ["       Hello", ""]],
    [{ event: "cancel" }, { templates: { cancel: "{label.cancel}" } }, ["     CANCELLED", ""]],

    [{ name: "Wholegrain loaf", price: 4.2, total: 9 }, EUROS, ["Wholegrain loa €4.20", "TOTAL          €9.00"], true],
    [
      { name: "Wholegrain loaf", price: 4.2, total: 9, symbol: "fit" },
      EUROS,
      ["Wholegrain loaf 4.20", "TOTAL          €9.00"],
    ],
    [
      { name: "Tea", price: 4.2, total: 9 },
      { ...EUROS, symbol: "never" },
      ["Tea             4.20", "TOTAL           9.00"],
    ],
    [{ name: "Tea", price: 4.2, symbol: "€", hold: true, ordered: 3, tax: {} }, {}, ["Tea             4.20", ""]],

    [APPLES, item("{name}", "{quantity} x {unitPrice}\t{price}"), ["Apples", "0.500kg x 2.40  1.20"]],
    [APPLES, { ...item("{name}", "{quantity} x {unitPrice}\t{price}"), ...EUROS }, ["Apples", "0.500kg x 2.40  1.20"]],
    [{ ...APPLES, quantity: "2.00", unit: "Units" }, item("{Quantity} x {NAME}"), ["2 x Apples", ""]],
    [{ ...APPLES, unitPrice: 1.799 }, item("{unitPrice}/{unit}"), ["1.799/kg", ""]],
    [{ ...APPLES, unitPrice: 10 / 3 }, item("{unitPrice}/{unit}"), ["3.33/kg", ""]],
    [{ name: "Tea", price: 1 }, item("{quantity} {name}", "{label.tax}\t{tax}"), ["Tea", ""]],
    [{ name: "Tea", price: 1 }, item("{{{name}}}", "Enjoy"), ["{Tea}", "Enjoy"]],
    [{ name: "{total}\t\n", price: 1, total: 2 }, item("{name}\t{price}"), ["{total}         1.00", ""]],
    [
      { name: "Tea", price: 1, card: { Points: 120 } },
      item("{label.points}\t{card.points}", "{card}{constructor}"),
      ["POINTS           120", ""],
    ],
    [{ name: "Wholegrain sandwich loaf", price: 4.2 }, item("{name} {price}"), ["Wholegrain sand 4.20", ""], true],
    [{ name: "Wholegrain sandwich loaf", price: 4.2 }, item("{price}\t{name}"), ["4.20 Wholegrain sand", ""], true],
    [{ name: "Still water 1500ml", price: 10.5 }, item("{name} {price}"), ["Still water 10.50", ""], true],
    [{ name: "Tea", price: 1234.5 }, item("You save in all -{price}"), ["You save i -1,234.50", ""], true],
    [
      { name: "Tea", price: 1, usd: "1,234.56" },
      item("In dollars of the US\t{usd}"),
      ["In dollars  1,234.56", ""],
      true,
    ],
    [{ name: "Tea", price: 1 }, item("{name}", "{price}", "More"), ["Tea", "1.00"], true],
    [
      { event: "void", name: "Tea", price: 1 },
      { templates: { void: ["{name}", "\t{price}"] } },
      ["Tea", "               -1.00"],
    ],
    [{ event: "void", name: "Tea" }, { templates: { void: "{name}\t{price}" } }, ["Tea             VOID", ""]],
    [
      {
        total: 949,
        tax: 152,
        minorUnits: true,
        templates: { total: ["{label.toPay}\t{total}", "incl. {label.tax}\t{tax}"] },
      },
      { templates: '{"total": "no", "item": "{name}"}', labels: { tax: "VAT" } },
      ["TO PAY          9.49", "incl. VAT       1.52"],
    ],
  ]) {
    it(`is ${lines.join(" / ")}`, async () => {
      const rig = await open({ welcome: "Hello" });
      await rig.text("old\nold");
      const result = await rig.send("sale", payload, options);
      assert.deepEqual([rig.trimmed, result.cut], [lines, cut]);
    });
  }

  for (const [options, error] of [
    [item("{name"), /templates.item line 1: a "{" is not part of a pair/],
    [item("a", "{}"), /templates.item line 2: "{}" is not a field's name/],
    [item("{label.vat}"), /must be one of total, toPay/],
    [item(7), /templates.item line 1 must be text/],
    [{ templates: { scan: "a" } }, /each key of templates must be one of item, void/],
    [{ templates: "{" }, /templates must be an object/],
    [
      item("{price} {price} {price} {price} {price}"),
      /does not fit in the 20 columns of line 1, and numbers are never cut/,
    ],
    [{ symbol: "sometimes" }, /symbol must be one of always, never, fit/],
    [{ maxAge: 5 }, /time must be/],
  ]) {
    it(`is refused with ${error}`, async () => {
      const rig = await open();
      await assert.rejects(rig.send("sale", { name: "Tea", price: 1, time: "noon" }, options), error);
      await rig.wait(500);
      assert.equal(rig.device.take(), "");
    });
  }

  it("from any template has each of its amounts whole, or is refused", () => {
    const token = fc.constantFrom("{name}", "{price}", "{total}", "{label.total}", "Now only", "\t", "{note}", "x");
    return check(
      500,
      fc.constantFrom(...TEXT_PROFILES.map(({ config }) => config)),
      fc.array(token, { minLength: 1, maxLength: 5 }),
      fc.tuple(fc.integer({ min: -99_999, max: 99_999 }), fc.nat(99_999)),
      fc.constantFrom("always", "never", "fit"),
      async (config, tokens, cents, symbol) => {
        const rig = await open({ ...config, refresh: 0, currency: "EUR" });
        fc.pre(rig.display.hardware.widths.length > 1);
        const [price, total] = cents.map((amount) => amount / 100);
        const payload = { name: "Crème brûlée Straße", note: "Щи", price, total };
        try {
          await rig.send("sale", payload, { symbol, ...item(tokens.join(" ")) });
        } catch (error) {
          return assert.ok(error instanceof InputError && /never cut/.test(error.message), error.stack);
        }
        const [line] = rig.display.status().lines;
        assert.deepEqual(
          line.replace(/€|EUR ?/g, "").match(/-?[\d.]*\d/g) ?? [],
          tokens.flatMap((name) => ({ "{price}": price, "{total}": total })[name]?.toFixed(2) ?? []),
        );
      },
    );
  });
});

describe("hold", () => {
  const PAYMENT = { paid: 10, change: 0.51 };
  const CHANGE = ["PAID           10.00", "CHANGE          0.51"];
  const THANKS = ["     Thank you", ""];
  const send = (rig, payload) => rig.send("sale", payload, { hold: 3 });

  it("keeps the change up for its time, counted from when it came, and then gives the thanks all of theirs", async () => {
    const rig = await open();
    const payment = rig.post("sale", PAYMENT, { hold: 3 });
    assert.equal((await send(rig, { event: "end" })).outcome, "held");
    await rig.wait(2000);
    await send(rig, { event: "end" });
    const seen = [];
    for (const wait of [950, 150, 4800, 200]) {
      await rig.wait(wait);
      seen.push(rig.trimmed);
    }
    assert.deepEqual([(await payment).outcome, seen], ["sent", [CHANGE, THANKS, THANKS, ["", ""]]]);
  });

  it("gives way to a new item, which no late thanks then cover", async () => {
    const rig = await open();
    await send(rig, PAYMENT);
    await send(rig, { event: "end" });
    await send(rig, { name: "Tea", price: 1 });
    await rig.wait(20_000);
    assert.equal(rig.trimmed[0], "Tea             1.00");
  });

  for (const [what, before, wait] of [
    ["the change has had its time", PAYMENT, 3000],
    ["something is still due", { paid: 5, due: 4.49 }, 0],
    ["no payment shows", { total: 1 }, 0],
  ]) {
    it(`does not delay the thanks when ${what}`, async () => {
      const rig = await open();
      await send(rig, before);
      await rig.wait(wait);
      assert.deepEqual([(await send(rig, { event: "end" })).outcome, rig.trimmed], ["sent", THANKS]);
    });
  }
});

describe("late messages", () => {
  const total = (saleId, seq, more) => ({ saleId, seq, total: seq, ...more });
  const end = (saleId, seq) => ({ event: "end", saleId, seq });

  /** Each message is `s` for sent or `i` for ignored; a number among them is a wait. */
  for (const [what, messages, outcomes, line] of [
    ["1, 3, 2", [total("A", 1), total("A", 3), total("A", "2")], "ssi", "TO PAY          3.00"],
    ["a repeat", [total(7, 1), total("7", 1)], "si", "TO PAY          1.00"],
    ["a repeated end", [total("A", 1), end("A", 2), total("B", 1), end("A", 2)], "sssi", "TO PAY          1.00"],
    ["an item after its end", [end("A", 2), 9000, total("A", 3)], "si", ""],
    ["an earlier sale", [total("A", 1), total("B", 5), total("A", 2), end("A", 3)], "ssii", "TO PAY          5.00"],
    ["an earlier sale that ended unseen", [total("A", 1), end("B", 1), end("A", 3), 9000, total("A", 2)], "ssii", ""],
    ["a parked sale", [total("A", 1), end("B", 1), 9000, total("A", 2)], "sss", "TO PAY          2.00"],
    [
      "an unknown sale with an older time",
      [total("B", 1, { time: 2000 }), total("A", 9, { time: 1000 })],
      "si",
      "TO PAY          1.00",
    ],
    ["a number that is used again next day", [end("A", 2), 86_400_000, total("A", 1)], "ss", "TO PAY          1.00"],
    [
      "no ids, and numbers that start again",
      [total(null, 2), end(null, 3), total(null, 2), total(null, 1), end(null, 1)],
      "ssisi",
      "TO PAY          1.00",
    ],
    [
      "a till whose clock was set back",
      [total("A", 1, { time: 9000 }), 600_000, total("B", 2, { time: 1000 })],
      "ss",
      "TO PAY          2.00",
    ],
    [
      "no ids, and a till that restarts in a sale",
      [total(null, 7), 600_000, total(null, 2)],
      "ss",
      "TO PAY          2.00",
    ],
    ["ends with no id", [total("A", 1), { event: "end" }, total("B", 1), { event: "cancel" }], "ssss", ""],
    [
      "an event with no id, in a sale that has one",
      [total("A", 1), { total: 9 }, total("A", 3), total("A", 2)],
      "sssi",
      "TO PAY          3.00",
    ],
    ["no ids or numbers", [{ total: 2 }, { event: "end" }, { total: 1 }], "sss", "TO PAY          1.00"],
  ]) {
    it(`with ordered: ${what}`, async () => {
      const rig = await open({ refresh: 0 });
      let seen = "";
      for (const message of messages) {
        if (typeof message === "number") await rig.wait(message);
        else seen += (await rig.send("sale", message, { ordered: true })).outcome[0];
      }
      assert.deepEqual([seen, rig.trimmed[0]], [outcomes, line]);
    });
  }

  it("are shown as they come without ordered", async () => {
    const rig = await open();
    for (const seq of [1, 3, 2]) await rig.send("sale", total("A", seq));
    assert.equal(rig.trimmed[0], "TO PAY          2.00");
  });

  it("say why they are ignored, and send nothing", async () => {
    const rig = await open();
    await rig.send("sale", total("A", 3), { ordered: true });
    assert.deepEqual(await rig.send("sale", total("A", 2), { ordered: true }), {
      outcome: "ignored",
      reason: "its seq is 2, and 3 has already arrived",
      bytes: Buffer.alloc(0),
      lines: rig.lines,
      replaced: [],
    });
  });

  for (const [time, retained, outcome] of [
    ["2026-01-15T11:59:30Z", true, "sent"],
    ["2026-01-15T12:58:00+01:00", false, "ignored"],
    [1768478390, false, "sent"],
    [1768478390000, false, "sent"],
    ["1768470000", false, "ignored"],
    [undefined, false, "sent"],
    [undefined, true, "ignored"],
  ]) {
    it(`with maxAge: time ${time}, retained ${retained}, is ${outcome} at noon UTC`, async () => {
      const rig = await open();
      const answer = rig.post("sale", { total: 1, time }, { maxAge: 60 }, { ...rig.sender, retained });
      assert.equal((await rig.clock.until(answer)).outcome, outcome);
    });
  }
});
