import assert from "node:assert/strict";
import { open } from "../support/rig";

describe("sale", () => {
  for (const [payload, lines, config, options] of [
    [
      { event: "item", name: "Rye bread", quantity: 2, price: 4.2, total: 9.49 },
      ["2x Rye bread    4.20", "TOTAL           9.49"],
    ],
    [{ name: "Tea", quantity: "4.000", price: "3" }, ["4x Tea          3.00", ""]],
    [{ name: "Tea", quantity: 1, price: 0, total: 0 }, ["Tea             0.00", "TOTAL           0.00"]],
    [{ name: "Plums", quantity: 0.375, unit: "kg", price: 1.5 }, ["0.375kg Plums   1.50", ""]],
    [{ event: "VOID", name: "Tea", price: 3, total: 1 }, ["Tea            -3.00", "TOTAL           1.00"]],
    [{ event: "discount", price: "-0.5", total: 1 }, ["DISCOUNT       -0.50", "TOTAL           1.00"]],
    [{ total: 9.49 }, ["TO PAY          9.49", ""]],
    ['{"Paid": 10, "Change": 0.51}', ["PAID           10.00", "CHANGE          0.51"]],
    [{ paid: 5, change: 0, due: 4.49 }, ["PAID            5.00", "DUE             4.49"]],
    [{ paid: 5, change: 1, due: 0 }, ["PAID            5.00", "CHANGE          1.00"]],
    [{ name: "Bag\tlarge\n", price: "FREE" }, ["Bag large       FREE", ""]],
    [{ price: 1 }, ["                1.00", ""], {}, { name: "my node" }],
    ...["0,00", 0.1 + 0.2 - 0.3, -1].map((due) => [
      { name: "VISA", paid: 5, change: 1, due },
      ["PAID            5.00", "CHANGE          1.00"],
    ]),
    [{ name: "Tea", price: 1, labels: ["organic"] }, ["Tea             1.00", ""]],
    [
      { name: "Plums", quantity: 0.375, unit: "kg", price: 14.2 },
      ["Plu 14.20", ""],
      { model: "pd2100", emulation: "adm787" },
    ],
    [{ total: 0.1 + 0.2 }, ["TO PAY          0.30", ""]],
    [{ total: -0.001 }, ["TO PAY          0.00", ""]],
    [{ total: 1.005 }, ["TO PAY          1.01", ""]],
    [{ total: "90071992547409.93" }, ["TO 90071992547409.93", ""]],
    [{ total: -1234.5 }, ["ATT BET -1 234,50 kr", ""], { locale: "sv-SE", currency: "SEK" }],
    [{ total: 1234.5 }, ["À PAYER   1 234,50 €", ""], { locale: "fr-FR", currency: "eur" }],
    [{ total: 1234.5 }, ["ZU ZAHL CHF 1'234.50", ""], { locale: "de-CH", currency: "CHF" }],
    [{ total: 1234 }, ["ｵｶｲｹｲ         ¥1,234", ""], { locale: "ja-JP", currency: "JPY" }],
    [{ total: 1.5 }, ["TO PAY     KWD 1.500", ""], { currency: "KWD" }],
    [{ total: 949 }, ["TO PAY         $9.49", ""], { currency: "USD" }, { minorUnits: true }],
    [{ total: "1500", minorUnits: true, currency: "KWD" }, ["TO PAY     KWD 1.500", ""]],
    [{ total: 500, minorUnits: true, currency: "JPY" }, ["TO PAY          ¥500", ""]],
    [{ total: -123456789012.34 }, ["-$123,456,789,012.34", ""], { currency: "USD" }],
    [{ total: -1234567890123.45 }, ["TO -1234567890123.45", ""], { currency: "USD" }],
    [{ total: -1234.5 }, ["-1,234.50", ""], { model: "pd2100", emulation: "adm787", currency: "EUR" }],
    [
      { total: 4.2 },
      ["ZU ZAHLEN   4,20 EUR", ""],
      { model: "pd2100", emulation: "aedex", locale: "de", currency: "EUR" },
    ],
    [{ total: 1 }, ["Montant         1.00", ""], {}, { labels: { toPay: "Montant" } }],
    [
      { paid: 1, change: 0, labels: { PAID: "Cash" } },
      ["Cash            1.00", "Back            0.00"],
      {},
      { labels: '{"change": "Back"}' },
    ],
  ]) {
    it(`shows ${JSON.stringify(payload)} as ${lines[0]}`, async () => {
      const rig = await open(config);
      await rig.text("old\nold");
      await rig.send("sale", payload, options);
      assert.deepEqual(rig.trimmed, lines);
    });
  }

  it("has labels in the locale's language, and English where there are none", async () => {
    const seen = [];
    for (const locale of ["en-GB", "de-AT", "fr", "es-MX", "it", "pt-BR", "nl", "sv", "sw"]) {
      const rig = await open({ locale });
      await rig.send("sale", { paid: 1, change: 1 });
      seen.push(rig.lines[1].split(" ")[0]);
    }
    assert.deepEqual(seen, [
      "CHANGE",
      "RÜCKGELD",
      "RENDU",
      "CAMBIO",
      "RESTO",
      "TROCO",
      "WISSELGELD",
      "VÄXEL",
      "CHANGE",
    ]);
  });

  it("thanks for 5 s and goes idle, unless the next sale has begun", async () => {
    const rig = await open({ welcome: "Hello" });
    await rig.send("sale", { event: "end" });
    await rig.wait(4900);
    assert.deepEqual(rig.trimmed, ["     Thank you", ""]);
    await rig.wait(200);
    assert.deepEqual(rig.trimmed, ["       Hello", ""]);
    await rig.send("sale", { event: "end", text: "Bye", duration: 1 });
    await rig.send("sale", { total: 1 });
    await rig.wait(5000);
    assert.match(rig.lines[0], /^TO PAY/);
  });

  for (const [payload, error] of [
    ["Milk", /must be an object with an event/],
    [{}, /event must be one of item, void, discount, total, payment, end/],
    [{ event: "return" }, /event must be one of .*; got "return"/],
    [{ event: "refund" }, /total must be a number/],
    [{ event: "total" }, /total must be a number/],
    [{ event: "item" }, /must have a name or a price/],
    [{ event: "payment" }, /must have one of the fields paid, change or due/],
    [{ total: NaN }, /total must be a number/],
    [{ name: "Tea", price: {} }, /price must be a number/],
    [{ total: 1e21 }, /total has more digits than a number can hold exactly/],
    [{ total: 1, currency: "euro" }, /currency must be a three-letter/],
    [{ total: 1, labels: { total: {} } }, /labels.total must be a string/],
  ]) {
    it(`refuses ${JSON.stringify(payload)}`, async () => {
      const rig = await open();
      await assert.rejects(rig.send("sale", payload), error);
      await rig.wait(1000);
      assert.equal(rig.device.take(), "");
    });
  }
});
