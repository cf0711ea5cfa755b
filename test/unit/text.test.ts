import assert from "node:assert/strict";
import { BLANK, open } from "../support/rig";

describe("text", () => {
  for (const [what, payload, lines, options] of [
    ["a string", "Hello", ["Hello", ""]],
    ["zero", 0, ["0", ""]],
    ["a number without its binary noise", 0.1 + 0.2, ["0.3", ""]],
    ["a number with decimals", { text: -0.001, decimals: 2 }, ["0.00", ""]],
    ["a number that came as text", "4.5", ["4.50", ""], { decimals: "2" }],
    ["lines", ["A", 2], ["A", "2"]],
    ["every line end", "A\r\nB\rC\n", ["A", "B"]],
    [
      "a trailing line end, which still lets the line wrap",
      "Wholegrain sandwich loaf\n",
      ["Wholegrain sandwich", "loaf"],
    ],
    ["a tab", "Milk\t1.29", ["Milk            1.29", ""]],
    ["a tab after the price", "Wholegrain sandwich\t1.29\t", ["Wholegrain sand 1.29", ""]],
    ["left and right", [{ left: "Milk", right: 1.29 }], ["Milk            1.29", ""]],
    ["a long name, which gives way", "Wholegrain sandwich loaf\t12.40", ["Wholegrain san 12.40", ""]],
    ["a right part that fills the line", "Sum\t12345678901234567890", ["12345678901234567890", ""]],
    ["line1 and line2 in any case", { LINE1: "A", Line2: "B" }, ["A", "B"]],
    ["JSON for an object", '{"text": "A", "align": "RIGHT"}', ["                   A", ""]],
    ["JSON for lines", '["A", "B"]', ["A", "B"]],
    ["text that only looks like JSON", "[2] Rolls", ["[2] Rolls", ""]],
    ["text in braces", "{Sale}", ["{Sale}", ""]],
    ["a field from column 1, given only a width", { text: "AB", width: 5 }, ["AB   ext", "old text"]],
    ["centred text", { text: "Tea", align: "center" }, ["        Tea", ""]],
    ["a word longer than the line", "x".repeat(25), ["x".repeat(20), "xxxxx"]],
    ["a space at the line's end", `${"x".repeat(20)} y`, ["x".repeat(20), "y"]],
    ["overflow: cut", { text: "Wholegrain sandwich loaf", overflow: "cut" }, ["Wholegrain sandwich", ""]],
    ["two lines, which never wrap", ["Wholegrain sandwich loaf", "B"], ["Wholegrain sandwich", "B"]],
    ["a payload's field over the node's", { text: "A", align: "left" }, ["A", ""], { align: "right" }],
    ["UTF-8 with a mark", Buffer.from("\ufeffCafé"), ["Café", ""]],
    ["UTF-16 LE", Buffer.from("\ufeffCafé", "utf16le"), ["Café", ""]],
    ["UTF-16 BE", Buffer.from("\ufeffCafé", "utf16le").swap16(), ["Café", ""]],
    ["Windows-1252", Buffer.of(0x43, 0x61, 0x66, 0xe9, 0x80), ["Café€", ""]],
    ["JSON in a Buffer with a mark", Buffer.from('\ufeff{"line2": "B"}'), ["", "B"]],
    ["no control or format character", "T\x00e\x1b\u200ba\x7f\u009b\u202e\u00ad", ["Tea", ""]],
  ]) {
    it(`shows ${what}`, async () => {
      const rig = await open();
      await rig.text("old text\nold text");
      const result = await rig.text(payload, options);
      const padded = lines.map((line) => line.padEnd(20));
      assert.deepEqual([rig.lines, result.lines, result.outcome], [padded, padded, "sent"]);
    });
  }

  it("writes decimals for the display's locale", async () => {
    const rig = await open({ locale: "de-DE" });
    await rig.text({ text: 1234.5, decimals: 2 });
    assert.equal(rig.trimmed[0], "1234,50");
  });

  it("keeps the other line, and all but a field", async () => {
    const rig = await open();
    await rig.text(["Apples      0.000 kg", "Sum"]);
    await rig.text({ text: "Total", line: "2" });
    await rig.text({ text: "1.5", line: 1, column: 13, width: 5, align: "right" });
    assert.deepEqual(rig.trimmed, ["Apples        1.5 kg", "Total"]);
    await rig.text({ text: "far too long for it", column: 16 });
    assert.deepEqual(rig.trimmed, ["Apples        1far t", "Total"]);
    await rig.text({ text: "", line: 1, column: 7 });
    await rig.text(null, { line: 2 });
    assert.deepEqual(rig.lines, ["Apples              ", BLANK]);
  });

  it("counts no cell for a period on the PD2100's ADM", async () => {
    const rig = await open({ model: "pd2100", emulation: "adm787" });
    const { lines } = await rig.text(["Tea\t12.40", "Sum\t1,234.50"]);
    assert.deepEqual(lines, ["Tea 12.40", "Sum       1,234.50"]);
    assert.deepEqual(rig.lines, lines);
    await rig.text("No. 1.2.3 is a long one");
    assert.deepEqual(rig.trimmed, ["No. 1.2.3", "is a long one"]);
  });

  for (const [payload, error, options] of [
    [undefined, /payload must be a string.*got nothing/],
    [true, /payload must be a string/],
    [NaN, /must be a string or a number; got NaN/],
    [{}, /has no text/],
    ['{"text":"Milk",}', /not valid JSON: Expected double-quoted property name at position 15/],
    [Buffer.from('[ {\n "left": "Milk"'), /not valid JSON/],
    ['{"token": secret-words}', /not valid JSON: Unexpected token 's'$/],
    ['{"price": 1}', /has no text/],
    [{ text: { a: 1 } }, /text must be a string, a number or \{left, right\}/],
    [[["A"]], /\[0\] must be a string or a number; got an array/],
    [{ text: "A", line: 3 }, /line must be one of all, 1, 2; got 3/],
    [{ line2: "B" }, /line is 1, but the payload has no line1; send line1/, { line: 1 }],
    [{ text: "A", column: 21 }, /column must be a whole number from 1 to 20/],
    [{ text: "A", column: 1, width: 0 }, /width must be/],
    [{ text: "A", align: "middle" }, /align must be one of left, center, right; got "middle"/],
    [{ text: "A", overflow: "x\n\x1b" }, /got "x\\u\{a\}\\u\{1b\}"$/],
    [{ text: "A", layer: "top" }, /layer must be one of idle, main, alert/],
    [{ text: "A", duration: -1 }, /duration must be a number from 0/],
    [{ text: "A", blink: "fast" }, /blink must be true or false/],
    [`Sum\t${"1".repeat(21)}`, /never cut/],
    ["x".repeat(4097), /4,096 characters/],
    [["x".repeat(3000), "x".repeat(3000)], /4,096 characters/],
    [Buffer.alloc(65537, 32), /64 KiB/],
    [`{"text": "A", "pad": "${"x".repeat(65536)}"}`, /64 KiB/],
  ]) {
    it(`refuses with ${error}, and sends nothing`, async () => {
      const rig = await open();
      await assert.rejects(rig.text(payload, options), error);
      await rig.wait(1000);
      assert.equal(rig.device.take(), "");
    });
  }

  it("takes text up to the limit, counting characters", async () => {
    const rig = await open();
    assert.equal((await rig.text("😀".repeat(4096))).lines[0], "?".repeat(20));
  });
});
