import assert from "node:assert/strict";
import { toHex } from "../../lib/common/bytes";
import { open } from "../support/rig";

const SETUP = { allowSetup: true };
const P07303 = { model: "p07303", emulation: "escpos" };

describe("direct commands", () => {
  it("go out in order and unmerged, and the screen is restored after the rest", async () => {
    const rig = await open();
    await rig.send("brightness", 2);
    await rig.text("Sum");
    rig.device.take();
    await rig.send("command", [
      "clear",
      "CLEAR",
      { Command: "moveCursor", COLUMN: "3", line: 2 },
      { command: "write", text: "Hi" },
      "verticalScrollMode",
    ]);
    await rig.wait(9900);
    assert.deepEqual([rig.device.take(), rig.trimmed], ["0C 0C 1F 24 03 02 48 69 1F 02", ["", "  Hi"]]);
    await rig.wait(500);
    assert.deepEqual(
      [rig.trimmed, rig.device.glass.brightness, rig.device.emulator.state().mode],
      [["Sum", ""], 2, "overwrite"],
    );
  });

  it("rest until the next screen-changing message with duration 0", async () => {
    const rig = await open({ emulation: "cd5220" });
    await rig.text("Sum");
    await rig.send("command", { command: "writeLine", line: 1, text: "Direct", duration: 0 });
    assert.equal((await rig.text("Covered", { layer: "idle" })).outcome, "held");
    await rig.wait(3_600_000);
    assert.deepEqual([rig.trimmed[0], rig.clock.timers], ["Direct", 0]);
    assert.equal((await rig.text("Next")).outcome, "sent");
    assert.equal(rig.trimmed[0], "Next");
  });

  it("keep their place among texts of the same tick", async () => {
    const rig = await open();
    await rig.clock.until(Promise.all([rig.post("text", "A"), rig.post("command", { command: "write", text: "B" })]));
    await rig.wait(1000);
    assert.equal(rig.trimmed[0], "AB");
    await rig.clock.until(Promise.all([rig.post("command", "clear"), rig.post("text", "C")]));
    await rig.wait(1000);
    assert.equal(rig.trimmed[0], "C");
  });

  it("take the node's command and arguments when the payload names none", async () => {
    const rig = await open();
    const options = { command: "moveCursor", arguments: { column: "5", line: "1" } };
    for (const [payload, bytes] of [
      [1768478400000, "1F 24 05 01"],
      ["go", "1F 24 05 01"],
      [{ line: 2 }, "1F 24 05 02"],
      [{ command: "clear" }, "0C"],
    ]) {
      assert.equal(toHex((await rig.send("command", payload, options)).bytes), bytes);
    }
  });

  it("write text as text: on a page that has it, or on the one that was selected", async () => {
    const rig = await open();
    await rig.send("command", { command: "write", text: "\x1b@€" });
    assert.equal(rig.device.take(), "1B 74 13 40 D5");
    await rig.send("command", { command: "selectCodePage", codePage: "cp437" });
    const { replaced } = await rig.send("command", { command: "write", text: "€" });
    assert.deepEqual([rig.device.take(), replaced], ["1B 74 00 45 55 52", [{ from: "€", to: "EUR" }]]);
  });

  it("send raw bytes only where the node allows it", async () => {
    const rig = await open();
    for (const given of [
      { hex: "1b 40" },
      { hex: "0x1B,0x40" },
      { hex: "1B40" },
      { bytes: [27, "64"] },
      { bytes: Buffer.of(27, 64) },
    ]) {
      await rig.send("command", { command: "raw", ...given }, { allowRaw: true });
      assert.equal(rig.device.take(), "1B 40");
    }
  });

  for (const config of [{ emulation: "aedex" }, { model: "pd2100", emulation: "futaba" }]) {
    it(`follow a new attention code in ${config.emulation}, and put the old one back`, async () => {
      const rig = await open(config);
      await rig.send("command", { command: "setAttentionCode", code: "%&" });
      const futaba = config.emulation === "futaba";
      await rig.send(
        "command",
        futaba ? { command: "selectPeripheral", target: "printer" } : { command: "writeLine", line: 1, text: "Hi" },
      );
      assert.equal(rig.trimmed[0], futaba ? "" : "Hi");
      await rig.text("Sum");
      assert.deepEqual(
        [rig.trimmed[0], rig.device.emulator.state().attentionChanged, rig.device.printed.length],
        ["Sum", false, 0],
      );
    });
  }

  it("disconnect and connect in turn with others, and cause no rest", async () => {
    const rig = await open();
    await rig.text("Sum");
    await rig.send("command", "disconnect");
    await rig.wait(60_000);
    assert.deepEqual([rig.display.status().state, rig.device.openPorts, rig.clock.timers], ["disconnected", 0, 0]);
    await assert.rejects(rig.send("command", "clear"), /not connected/);
    await rig.send("command", "connect");
    await rig.send("command", "reconnect");
    await rig.wait(500);
    assert.deepEqual([rig.trimmed[0], rig.device.opens], ["Sum", 3]);
    await rig.send("command", "cursorHome");
    rig.device.take();
    await rig.send("command", ["disconnect", "connect", "clear"]);
    assert.match(rig.device.take(), /1B 40 .* 0C$/);
  });

  it("keep link commands in order with each other and with jobs, and lose no receipt to a reconnect", async () => {
    const rig = await open();
    const messages = [
      ["print", "a".repeat(2000)],
      ["command", "disconnect"],
      ["command", "connect"],
      ["print", "b"],
      ["command", "reconnect"],
      ["print", "c"],
    ];
    const results = await rig.clock.until(Promise.all(messages.map(([kind, value]) => rig.post(kind, value))));
    assert.ok(results.every(({ outcome }) => outcome === "sent"));
    assert.deepEqual(
      [rig.device.printed.toString(), rig.device.opens, rig.display.status().state],
      [`${"a".repeat(2000)}bc`, 3, "connected"],
    );
  });

  it("fail the jobs behind a disconnect, and hold a connect that fails", async () => {
    const rig = await open();
    rig.post("command", "disconnect");
    await assert.rejects(rig.send("print", "a"), /not connected \(closed by the disconnect command\)/);
    rig.device.unplug();
    assert.equal((await rig.send("command", "connect")).outcome, "held");
  });

  it("reconnect a stalled line at once, or when the job before has had its time", async () => {
    const rig = await open({ flowControl: "dsr" });
    rig.device.ready = false;
    await rig.text("Sum");
    await rig.send("command", "reconnect");
    const job = assert.rejects(rig.post("print", "a"), /no data \(stalled\) for 30 s/);
    await rig.send("command", "reconnect");
    await job;
    assert.equal(rig.device.opens, 3);
  });

  it("hold a message that leaves their effect alone, instead of keeping it waiting", async () => {
    const rig = await open();
    const answers = [
      rig.post("command", { command: "clear", duration: 0 }),
      rig.post("clock", "stop"),
      rig.post("brightness", 4),
    ];
    assert.deepEqual(
      (await rig.clock.until(Promise.all(answers), 1000)).map(({ outcome }) => outcome),
      ["sent", "held", "held"],
    );
  });

  for (const [payload, error, options, config] of [
    [["clear", "disconnect", "clear"], /clear cannot follow disconnect/],
    ["selfDestruct", /cd7220 in escpos has no command "selfDestruct"; it has initialize, clear,/],
    ["showTime", /has no command showTime; it has initialize/],
    [{}, /has no command nothing/],
    [[], /at least one command/],
    [
      ["clear", { command: "moveCursor", column: 21, line: 1 }],
      /moveCursor: column must be a whole number from 1 to 20; got 21/,
    ],
    [{ command: "setWindow", window: 1, left: 9, right: 8, top: 1, bottom: 1 }, /right must not be less than left/],
    [{ command: "raw", hex: "1B", allowRaw: true }, /needs allowRaw; tick "Allow raw bytes" in the node/],
    [{ command: "raw", hex: "1B" }, /needs allowRaw/, { allowRaw: "false", arguments: { allowRaw: true } }],
    [{ command: "raw", hex: "1B4" }, /pairs of hex digits/, { allowRaw: true }],
    [{ command: "raw", bytes: [256] }, /bytes\[0\] must be/, { allowRaw: true }],
    [{ command: "raw", bytes: [128] }, /needs 8 data bits/, { allowRaw: true }, { dataBits: 7 }],
    [
      { command: "setBaudRate", baudRate: 19200, allowSetup: true },
      /needs allowSetup; tick "Allow changes to stored settings" in the node/,
    ],
    ["storeGlyphs", /needs allowSetup/],
    [{ command: "setBaudRate", baudRate: 300 }, /baudRate must be one of 4800, 9600, 19200, 38400/, SETUP, P07303],
    [
      { command: "setBaudRate", baudRate: 9600 },
      /generic in escpos has no command setBaudRate/,
      {},
      { model: "generic" },
    ],
    ["readGlyphs", /cannot come back over a flow connection/, {}, { ...P07303, connection: "flow" }],
  ]) {
    it(`are refused with ${error}, and send nothing`, async () => {
      const rig = await open(config);
      await assert.rejects(rig.send("command", payload, options), error);
      await rig.wait(1000);
      assert.equal(rig.device.take(), "");
    });
  }
});

describe("stored settings", () => {
  it("are followed by the link, also through a reconnect, with a warning", async () => {
    const rig = await open({ path: "/dev/followed" });
    await rig.send(
      "command",
      [
        { command: "setBaudRate", baudRate: "2400" },
        { command: "setFraming", dataBits: 7, parity: "even" },
      ],
      SETUP,
    );
    assert.match(rig.warnings.join("\n"), /config node to baudRate 2400\n.*config node to dataBits 7 and parity even$/);
    assert.deepEqual(rig.device.line, {
      baudRate: 2400,
      dataBits: 7,
      parity: "even",
      stopBits: 1,
      flowControl: "none",
    });
    await rig.send("command", "reconnect");
    await rig.text("€");
    assert.deepEqual([rig.device.line.baudRate, rig.device.bytes.every((byte) => byte < 0x80)], [2400, true]);
  });

  it("change the emulation that later commands and text are sent in", async () => {
    const rig = await open({ codePage: "cp850" });
    await rig.send(
      "command",
      [
        { command: "setEmulation", emulation: "cd5220" },
        { command: "moveCursor", column: 2, line: 1 },
      ],
      SETUP,
    );
    assert.equal(rig.device.take(), "02 05 43 37 03 1B 6C 02 01");
    await rig.text("Café\t1");
    assert.deepEqual(
      [rig.lines[0], rig.device.events.filter(({ kind }) => kind === "unknown")],
      ["Café               1", []],
    );
    assert.match(rig.warnings[0], /emulation cd5220/);
  });

  it("include UTC's attention code, which cannot be put back and is followed, also after a power cut", async () => {
    const rig = await open({ emulation: "utc-enhanced" });
    await assert.rejects(rig.send("command", { command: "setAttentionCode", code: "%&" }), /needs allowSetup/);
    await rig.send(
      "command",
      [
        { command: "setAttentionCode", code: "ab" },
        { command: "setAttentionCode", code: "%&" },
      ],
      SETUP,
    );
    assert.equal(rig.device.take(), "1B 75 48 61 62 0D 61 62 48 25 26 0D");
    await rig.text("Sum");
    assert.deepEqual([rig.trimmed[0], rig.device.emulator.state().attentionChanged], ["Sum", true]);
    rig.device.emulator.powerCycle();
    await rig.wait(10_500);
    assert.equal(rig.trimmed[0], "Sum");
    assert.match(rig.warnings[0], /switch the display off and on/);
  });

  it("are limited to 50 in 24 hours, through a redeploy", async () => {
    const rig = await open({ path: "/dev/worn" });
    await rig.send("command", Array(49).fill("storeGlyphs"), SETUP);
    await assert.rejects(rig.send("command", ["storeGlyphs", "storeGlyphs"], SETUP), /50 stored writes a day/);
    await rig.send("command", "storeGlyphs", SETUP);
    await rig.stop();
    rig.config.refresh = 0;
    rig.deploy();
    await assert.rejects(rig.send("command", "storeGlyphs", SETUP), /50 stored writes a day/);
    await rig.send("command", "clear");
    await rig.wait(24 * 3600 * 1000);
    await rig.send("command", "storeGlyphs", SETUP);
    assert.equal(rig.device.events.filter(({ stored }) => stored).length, 51);
  });

  it("are read back from the P07303, or time out", async () => {
    const rig = await open(P07303);
    const zero = [".###.", "#...#", "#..##", "#.#.#", "##..#", "#...#", ".###."];
    await rig.send("command", { command: "storeGlyph", code: 0x30, pattern: zero }, SETUP);
    assert.equal(toHex((await rig.send("command", { command: "readGlyph", code: 0x30 })).reply), "74 67 5C C5 C0");
    rig.device.mute = true;
    await assert.rejects(rig.send("command", { command: "readGlyph", code: 0x30 }), /readGlyph timed out/);
    assert.equal((await rig.text("On")).outcome, "sent");
  });
});
