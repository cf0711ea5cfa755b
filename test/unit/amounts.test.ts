/** The amount on the glass is the amount that the till meant. */
import assert from "node:assert/strict";
import { open } from "../support/rig";

const DE = { locale: "de-DE" };
const GENERIC = { model: "generic" };

/** Each case is a payload, its lines, and optionally the display's settings and what its one warning names. */
function shows(title, cases) {
  describe(title, () => {
    for (const [payload, lines, config, warning] of cases) {
      it(`${JSON.stringify(payload)} is ${lines.join(" / ")}`, async () => {
        const rig = await open(config);
        await rig.send("sale", payload);
        await rig.send("sale", payload);
        assert.deepEqual(
          rig.display.status().lines.map((line) => line.trimEnd()),
          [...lines, ""].slice(0, 2),
        );
        assert.equal(rig.warnings.length, warning ? 1 : 0, rig.warnings.join("\n"));
        if (warning) assert.match(rig.warnings[0], warning);
      });
    }
  });
}

describe("amounts", () => {
  shows("minor units follow ISO 4217", [
    [{ total: 129900, currency: "HUF", minorUnits: true }, ["TO PAY     HUF 1,299"]],
    [{ total: 129950, currency: "HUF", minorUnits: true }, ["TO PAY  HUF 1,299.50"]],
    [{ total: "2500000", currency: "IDR", minorUnits: true, locale: "id" }, ["TAGIHAN    Rp 25.000"]],
    [{ total: 1500000, currency: "IQD", minorUnits: true }, ["TO PAY     IQD 1,500"]],
    [{ total: 12345, currency: "CLF", minorUnits: true }, ["TO PAY    CLF 1.2345"]],
    [{ total: 500, currency: "ISK", minorUnits: true }, ["TO PAY       ISK 500"]],
    [{ total: 9.49 * 100, minorUnits: true }, ["TO PAY          9.49"]],
  ]);

  shows("real decimals stay", [
    [{ total: 149.5, currency: "PKR" }, ["TO PAY    PKR 149.50"]],
    [{ total: 149, currency: "PKR" }, ["TO PAY       PKR 149"]],
    [{ total: 149.999, currency: "COP" }, ["TO PAY       COP 150"]],
    [{ total: "1.25", currency: "IQD" }, ["TO PAY     IQD 1.250"]],
    [{ total: 12345678901234.56 }, ["TO 12345678901234.56"]],
  ]);

  shows(
    "a void or discount never looks like a purchase",
    [
      ["1,29 €", "Milch        -1,29 €"],
      ["€ 1,29", "Milch        -€ 1,29"],
      ["+1,29", "Milch          -1,29"],
      ["-1,29 €", "Milch        -1,29 €"],
      ["€ \u22121,29", "Milch        € -1,29"],
      ["EUR-1,29", "Milch       EUR-1,29"],
      ["1,29-", "Milch          1,29-"],
      ["(1,29 €)", "Milch       (1,29 €)"],
      ["12,-", "Milch          -12,-"],
      ["Rs. 500/-", "Milch     -Rs. 500/-"],
      ["500/=", "Milch         -500/="],
      [undefined, "Milch         STORNO"],
      ["gratis", "Milch         STORNO"],
      [0, "STORNO Milch    0,00"],
      ["0,00 €", "STORNO Milch  0,00 €"],
    ]
      .map(([price, line]) => [{ event: "void", name: "Milch", price }, [line], DE])
      .concat([
        [{ event: "discount", name: "Coupon", price: "10%" }, ["Coupon          -10%"]],
        [{ event: "discount", name: "Coupon" }, ["Coupon      DISCOUNT"]],
        [{ event: "discount", name: "Coffee", price: "FREE" }, ["Coffee          FREE"]],
        [{ event: "void", name: "Lait" }, ["Lai ANNU"], { locale: "fr", model: "pd2100", emulation: "adm787" }],
      ]),
  );

  shows("thousands are not read as decimals", [
    [{ total: "25.000", currency: "IDR", locale: "id-ID" }, ["TAGIHAN    Rp 25.000"]],
    [{ total: "-1.990", currency: "CLP", locale: "es-CL" }, ["A PAGAR      $-1.990"]],
    [{ total: "25.50", currency: "IDR", locale: "id-ID" }, ["TAGIHAN     Rp 25,50"]],
    [{ total: "25.000", currency: "IDR" }, ["TO PAY        IDR 25"], {}, /decimalMark/],
    [{ total: "1.250", currency: "EUR" }, ["ZU ZAHLEN     1,25 €"], DE, /decimalMark/],
    [{ total: "1.250", currency: "KWD" }, ["TO PAY     KWD 1.250"]],
    [{ total: "0.250" }, ["TO PAY          0.25"]],
  ]);

  shows(
    "decimalMark says how text is read",
    [
      [",", "25.000", "TO PAY    $25,000.00"],
      [".", "25.000", "TO PAY        $25.00"],
      [",", "1.234,5", "TO PAY     $1,234.50"],
      [",", "1\u202f234,50", "TO PAY     $1,234.50"],
      [".", "1'234.50", "TO PAY     $1,234.50"],
      [".", "1,23,456.5", "TO PAY   $123,456.50"],
      [".", "$\u00a0-1.21", "TO PAY        -$1.21"],
      [".", "(1.21)", "TO PAY        -$1.21"],
      [",", "12,-", "TO PAY        $12.00"],
      [".", "500/-", "TO PAY       $500.00"],
      [".", "1,500 /=", "TO PAY     $1,500.00"],
      [",", ",5", "TO PAY         $0.50"],
      [",", "4,20 €", "TO PAY         €4.20"],
      [",", "CHF 4,20", "TO PAY      CHF 4.20"],
      [",", 4.2, "TO PAY         $4.20"],
      [".", "50¢", "TO PAY           50¢"],
      [".", "2 for 3", "TO PAY       2 for 3"],
      [",", "4.20", "TO PAY          4.20", /check decimalMark/],
      [".", "1,29", "TO PAY          1,29", /check decimalMark/],
    ]
      .map(([decimalMark, total, line, warning]) => [{ total, decimalMark }, [line], { currency: "USD" }, warning])
      .concat([
        [{ total: "25.000", decimalMark: ".", currency: "IDR", locale: "id" }, ["TAGIHAN        Rp 25"]],
        [{ total: "1.299", decimalMark: ",", minorUnits: true }, ["TO PAY         12.99"]],
        [{ total: "$12.99", decimalMark: ".", minorUnits: true }, ["TO PAY        $12.99"]],
        [{ name: "Plums", quantity: "1,500", unit: "kg", price: "3", decimalMark: "," }, ["1.5kg Plums     3.00"]],
      ]),
  );

  shows("units in doubt cost a warning", [
    [{ total: "9.49", minorUnits: true }, ["TO PAY          0.09"], {}, /minorUnits/],
    [{ total: 9.49, minorUnits: true }, ["TO PAY          0.09"], {}, /minorUnits/],
    [{ total: "9.00", minorUnits: true }, ["TO PAY          0.09"], {}, /minorUnits/],
    [{ total: "1,299", minorUnits: true }, ["TO PAY         1,299"], {}, /minorUnits/],
  ]);

  shows("zeros are no payment", [
    [{ total: 12.5, paid: 0, change: 0 }, ["TO PAY         12.50"]],
    [{ total: 12.5, paid: "0,00", change: "0.00", due: 0 }, ["TO PAY         12.50"]],
    [{ total: 12.5, paid: 0, change: -12.5 }, ["TO PAY         12.50"]],
    [{ total: 12.5, price: 0, paid: 0 }, ["TO PAY         12.50"]],
    [{ name: "Tea", total: 3, paid: 0 }, ["Tea", "TOTAL           3.00"]],
    [{ total: 12.5, price: 0, paid: 20, change: 7.5 }, ["PAID           20.00", "CHANGE          7.50"]],
    [{ total: 12.5, paid: 12.5, change: 0 }, ["PAID           12.50", "CHANGE          0.00"]],
    [{ event: "payment", total: 12.5, paid: 0 }, ["PAID            0.00"]],
  ]);

  shows("a negative due hides no change", [
    ...["(0.51)", "($0.51)", "$(0.51)", "0.51-", "0.51 CR", "\u20130,51"].map((due) => [
      { paid: 10, change: 0.51, due },
      ["PAID           10.00", "CHANGE          0.51"],
    ]),
    [{ paid: 10, change: 0, due: "4,-" }, ["PAID           10.00", "DUE              4,-"]],
    [{ paid: 10, change: 0, due: "200/-" }, ["PAID           10.00", "DUE            200/-"]],
  ]);

  shows(
    "a quantity stays apart from the name",
    [
      ["2.00", "Units", "2x 7 Up         3.00"],
      [2, "Stk.", "2x 7 Up         3.00"],
      ["1.00", "Nos", "7 Up            3.00"],
      ["1,5", undefined, "1,5x 7 Up       3.00"],
      ["1,5", "l", "1,5l 7 Up       3.00"],
      ["3 cans", undefined, "3 cans 7 Up     3.00"],
      [2, "330ml", "2x330ml 7 Up    3.00"],
      [0.00025, "t", "0.00025t 7 Up   3.00"],
      [1 / 3, undefined, "0.3333x 7 Up    3.00"],
    ].map(([quantity, unit, line]) => [{ name: "7 Up", quantity, unit, price: 3 }, [line]]),
  );

  shows("a currency may be a sign or a number", [
    [{ total: 4.2, currency: "€" }, ["TO PAY         €4.20"]],
    [{ total: 4.2, currency: "kr." }, ["ZU ZAHLEN   4,20 kr."], DE],
    [{ total: 4.2, currency: "R$" }, ["TO PAY        R$4.20"]],
    [{ total: 4.2, currency: "zł" }, ["TO PAY       zł 4.20"]],
    [{ total: 4.2, currency: 978 }, ["TO PAY         €4.20"]],
    [{ total: 4.2, currency: "036" }, ["TO PAY        A$4.20"]],
    [{ total: 500, currency: "¥" }, ["TO PAY          ¥500"]],
    [{ total: 500, currency: "¥", minorUnits: true }, ["TO PAY          ¥500"], { currency: "JPY" }],
    [{ total: 500, currency: "¥", minorUnits: true }, ["TO PAY         ¥5.00"], { currency: "CNY" }],
    [{ total: 500, currency: "$", minorUnits: true }, ["A PAGAR         $500"], { locale: "es-CL" }],
    [{ total: 4.2 }, ["TO PAY         £4.20"], { currency: "£" }],
  ]);

  shows("a sign that cannot be shown becomes the ISO code", [
    [{ total: -4.2, currency: "AED", locale: "ar-AE", labels: { toPay: "Pay" } }, ["Pay        -4.20 AED"]],
    [{ total: 4.2, currency: "BGN", locale: "bg", labels: { toPay: "Pay" } }, ["Pay         4,20 BGN"], GENERIC],
    [{ total: 4.2, currency: "CNY" }, ["TO PAY      CNY 4.20"], { model: "pd2100", emulation: "aedex" }],
    [{ total: 4.2, currency: "EUR" }, ["ZU ZAHLEN   4,20 EUR"], { ...GENERIC, ...DE }],
  ]);

  shows("a name is never cut inside a number", [
    [{ name: "Still water 1500ml", price: 10.5 }, ["Still water    10.50"]],
    [{ name: "Lemon soda 1.25 l", price: 1000 }, ["Lemon soda  1,000.00"]],
    [{ name: "Roast of beef 1¾ lb", price: 1 }, ["Roast of beef   1.00"], GENERIC],
    [{ name: "Brown bread 2 slices", price: 450 }, ["Brown bread   450,00"], { locale: "fr" }],
    [{ name: "Semi-skim milk-drink", price: 1.29 }, ["Semi-skim milk  1.29"]],
    [
      { event: "end", text: "Thank you very much\nToday you saved 123.45" },
      ["Thank you very much", "  Today you saved"],
    ],
    [{ event: "end", text: "You saved at least 1 234,50" }, [" You saved at least", "      1 234,50"]],
  ]);

  it("lists a sign that became a code in replaced", async () => {
    const rig = await open(GENERIC);
    const { replaced } = await rig.send("sale", { total: 1, currency: "PLN", locale: "pl", labels: { toPay: "Pay" } });
    assert.deepEqual(replaced, [{ from: "zł", to: "PLN" }]);
  });

  for (const [payload, error] of [
    [{ total: 500, currency: "¥", minorUnits: true }, /minor unit of "¥" is not known/],
    [{ total: 500, currency: "XAU", minorUnits: true }, /minor unit of "XAU" is not known/],
    [{ total: 1, currency: 1 }, /currency must be/],
    [{ total: 1, currency: "¢" }, /currency must be/],
    [{ total: 1, decimalMark: ";" }, /decimalMark must be one of/],
    [{ total: 2 ** 53 + 2 }, /send it as text/],
    ['{"total": 1,}', /not valid JSON: Expected double-quoted property name at position 12/],
    ["{total: 1}", /not valid JSON/],
  ]) {
    it(`refuses ${JSON.stringify(payload)}`, async () => {
      const rig = await open();
      await assert.rejects(rig.send("sale", payload), error);
    });
  }
});

describe("text that does not fit", () => {
  const LONG = "Wholegrain sandwich loaf";
  for (const [kind, payload, lines, cut] of [
    ["text", { text: 12345, column: 10, width: 4 }, ["         ####", ""], true],
    ["text", { text: 1234, column: 10, width: 4 }, ["         1234", ""], undefined],
    ["text", { text: -1234, width: 4, overflow: "scroll" }, ["####", ""], true],
    ["text", { text: "12.5", decimals: 2, width: 4 }, ["####", ""], true],
    ["text", { text: 12345, column: 18 }, ["                 ###", ""], true],
    ["text", { text: 10n ** 24n }, ["#".repeat(20), ""], true],
    ["text", { left: 123456, right: "of the grand sum" }, ["### of the grand sum", ""], true],
    ["text", { text: "12345", width: 4 }, ["1234", ""], true],
    ["text", `${LONG}\t1.29`, ["Wholegrain sand 1.29", ""], true],
    ["text", LONG, ["Wholegrain sandwich", "loaf"], undefined],
    ["text", `${LONG} ${LONG}`, ["Wholegrain sandwich", "loaf Wholegrain sand"], true],
    ["text", `a${" ".repeat(500)}b`, ["a", "b"], undefined],
    ["text", ["A".padEnd(30), "B", " "], ["A", "B"], undefined],
    ["text", ["A", "B", "C"], ["A", "B"], true],
    ["text", ["A", "B", "", "", "", "F"], ["A", "B"], true],
    ["text", { text: LONG, line: 1, overflow: "scroll" }, ["Wholegrain sandwich", ""], undefined],
    ["text", { text: LONG, line: 1, layer: "idle" }, ["Wholegrain sandwich", ""], true],
    ["sale", { name: LONG, price: 1.29 }, ["Wholegrain sand 1.29", ""], true],
    ["sale", { name: "Tea", price: 1.29 }, ["Tea             1.29", ""], undefined],
    ["clock", { format: "EEEE d MMMM yyyy 'at noon'" }, ["", "Thursday 15 January"], true],
  ]) {
    it(`${kind} ${JSON.stringify(lines)} has cut ${cut}`, async () => {
      const rig = await open();
      const result = await rig.send(kind, payload, { timezone: "UTC" });
      assert.deepEqual([rig.trimmed, result.cut], [lines, cut]);
    });
  }

  it("is told to its own message alone, also when that is covered or superseded", async () => {
    const rig = await open();
    const answers = [rig.post("text", LONG, { line: 1 }), rig.post("text", `${LONG}!`, { line: 1 })];
    answers.push(rig.post("text", "B", { line: 2 }), rig.post("text", [LONG, ""], { layer: "idle" }));
    assert.deepEqual(
      (await rig.clock.until(Promise.all(answers))).map(({ outcome, cut }) => [outcome, cut]),
      [
        ["superseded", true],
        ["sent", true],
        ["sent", undefined],
        ["held", true],
      ],
    );
  });
});
