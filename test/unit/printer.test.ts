import assert from "node:assert/strict";
import fc from "fast-check";
import { hex } from "../../lib/common/bytes";
import { EVERY_PROFILE, open } from "../support/rig";
import { check } from "../support/seeded";

describe("printing", () => {
  for (const [config, bytes] of [
    [{ model: "cd5220" }, "1B 3D 01 48 21 0A 1B 3D 02"],
    [{ model: "p07303" }, "1B 3D 31 48 21 0A 1B 3D 32"],
    [{ model: "cd7220", emulation: "dsp800" }, "04 01 3D 31 17 48 21 0A 04 01 3D 32 17"],
    [{ model: "pd2100" }, "01 48 21 0A 21 23 02"],
    [{ model: "pd2100", emulation: "aedex" }, "48 21 21 0A"],
  ]) {
    it(`passes a job through ${Object.values(config).join(" ")} as ${bytes}`, async () => {
      const rig = await open(config);
      const result = await rig.send("print", "H!\n");
      assert.deepEqual(
        [result.outcome, [...result.bytes], rig.device.printed.toString()],
        ["sent", hex(bytes), "H!\n"],
      );
      assert.equal(rig.device.take(), bytes);
    });
  }

  it("encodes text as the node says", async () => {
    const rig = await open();
    await rig.send("print", "e\u0301");
    await rig.send("print", "€", { encoding: "cp858" });
    assert.deepEqual((await rig.send("print", "€")).replaced, [{ from: "€", to: "?" }]);
    assert.deepEqual([...rig.device.printed], [0x82, 0xd5, 0x3f]);
  });

  for (const [config, job] of [
    [{ model: "pd2100" }, "Thank you!"],
    [{}, "\x1dVB\x1b"],
  ]) {
    it(`writes to the right cell after a job that ends like the wake-up sequence, ${JSON.stringify(job)}`, async () => {
      const rig = await open(config);
      await rig.text("PAID\t10.00\nCHANGE 0.51");
      await rig.send("print", job);
      await rig.text("PAID\t10.00\nCHANGE 0.52");
      assert.deepEqual([rig.trimmed, rig.device.printed.toString()], [["PAID           10.00", "CHANGE 0.52"], job]);
    });
  }

  for (const { title, config, profile } of EVERY_PROFILE.filter(({ profile }) => profile.printer)) {
    it(`${title}: jobs among texts, commands and stalls arrive whole and in order`, () => {
      const awkward = fc.constantFrom(0x1b, 0x21, 0x23, 0x01, 0x04, 0x0c, 0x0d, 0x31, 0x40, 0x1f);
      const job = fc.array(fc.oneof(awkward, fc.integer({ min: 0x41, max: 0xff })), {
        minLength: 1,
        maxLength: 200,
        size: "max",
      });
      const step = fc.record({
        job,
        text: fc.stringMatching(/^[a-z]{1,20}$/),
        wait: fc.nat(300),
        stall: fc.boolean(),
        direct: fc.boolean(),
      });
      return check(8, fc.array(step, { minLength: 1, maxLength: 5 }), async (steps) => {
        const rig = await open({ ...config, flowControl: "dsr" });
        const answers = [];
        for (const { job, text, wait, stall, direct } of steps) {
          if (direct && profile.commands.writeLine)
            answers.push(rig.post("command", { command: "writeLine", line: 2, text }));
          answers.push(rig.post("print", Buffer.from(job)), rig.post("text", text));
          rig.device.ready = !stall;
          await rig.wait(wait);
        }
        rig.device.ready = true;
        await rig.clock.until(Promise.all(answers));
        await rig.wait(1000);
        assert.deepEqual(
          [...rig.device.printed],
          steps.flatMap(({ job }) => job),
        );
        assert.deepEqual(rig.trimmed, [steps.at(-1).text, ""]);
      });
    });
  }

  it("holds text during a long job, reports the buffer, and catches up before the next job", async () => {
    const rig = await open();
    const jobs = [rig.post("print", "a".repeat(9600)), rig.post("print", "b".repeat(9600))];
    await rig.wait(5000);
    assert.equal((await rig.post("text", "Sum")).outcome, "held");
    const { bytes, jobs: count } = rig.display.status().buffer;
    assert.ok(count === 2 && Math.abs(bytes - 14_400) <= 64);
    await rig.wait(5200);
    assert.equal(rig.trimmed[0], "Sum");
    await rig.clock.until(Promise.all(jobs));
    assert.deepEqual(rig.display.status().buffer, { bytes: 0, jobs: 0, stalled: false });
  });

  it("fails jobs after 30 s stalled, says how far they got, and takes the display back", async () => {
    const rig = await open({ flowControl: "rtscts" });
    const first = assert.rejects(
      rig.post("print", "a".repeat(1000)),
      /no data \(stalled\) for 30 s.*; 96 of 1000 bytes were written/,
    );
    const second = assert.rejects(rig.post("print", "b"), /0 of 1 bytes/);
    await rig.wait(100);
    rig.device.ready = false;
    await rig.wait(29_900);
    assert.equal(rig.display.status().buffer.jobs, 2);
    await rig.wait(200);
    await Promise.all([first, second]);
    rig.device.ready = true;
    await rig.post("text", "Sum");
    await rig.wait(1000);
    assert.deepEqual([rig.trimmed[0], rig.device.printed.toString()], ["Sum", "a".repeat(96)]);
  });

  it("fails a job at an unplug, never repeats it, and refuses the next at once", async () => {
    const rig = await open();
    const job = assert.rejects(rig.post("print", "a".repeat(1000)), /not connected.*; 128 of 1000 bytes were written/);
    await rig.wait(100);
    rig.device.unplug();
    await job;
    await assert.rejects(rig.post("print", "b"), /not connected.*0 of 1 bytes/);
    rig.device.replug();
    await rig.wait(5000);
    assert.equal(rig.device.printed.toString(), "a".repeat(128));
  });

  it("lets a short job finish at a stop, and cuts a long one off with the printer deselected", async () => {
    for (const size of [1000, 100_000]) {
      const rig = await open({ keepOnStop: true });
      await rig.text("Sum");
      const job = rig.post("print", "a".repeat(size)).then(
        ({ outcome }) => outcome,
        ({ message }) => message,
      );
      await rig.wait(100);
      await rig.stop();
      assert.match(await job, size === 1000 ? /^sent$/ : /flow was stopped; 128 of 100000/);
      assert.deepEqual(
        [rig.device.emulator.state().peripheral, rig.trimmed[0], rig.clock.timers],
        ["display", "Sum", 0],
      );
    }
  });

  it("limits what may wait", async () => {
    for (const [size, count, limit] of [
      [256 * 1024, 4, /1 MiB/],
      [1, 1000, /1,000 jobs/],
    ]) {
      const rig = await open();
      const waiting = Array.from({ length: count }, () =>
        rig.post("print", Buffer.alloc(size, 65)).catch(() => undefined),
      );
      await assert.rejects(rig.post("print", "a"), limit);
      await rig.stop();
      await Promise.all(waiting);
    }
  });

  for (const [payload, error, config, options] of [
    [Buffer.of(0x41, 0x1b, 0x3d, 0x02), /1B 3D at offset 1/],
    ["ab!#\x02", /21 23 02 at offset 2/, { model: "pd2100" }],
    [Buffer.of(0x04, 0x01, 0x3d), /04 01 3D at offset 0/, { emulation: "dsp800" }],
    [Buffer.of(0x41, 0x02, 0x05, 0x42), /02 05 at offset 1/, { emulation: "aedex" }],
    ["é", /offset 0 needs 8 data bits/, { dataBits: 7 }],
    ["a", /lcd in cd5220 has no pass-through/, { model: "lcd" }],
    ["a", /has no pass-through/, { emulation: "utc-standard" }],
    [Buffer.alloc(256 * 1024 + 1), /256 KiB/],
    ["", /empty/],
    [{ text: "a" }, /must be a Buffer or text/],
    ["a", /encoding must be/, {}, { encoding: "klingon" }],
  ]) {
    it(`refuses with ${error}, and sends nothing`, async () => {
      const rig = await open(config);
      await assert.rejects(rig.send("print", payload, options), error);
      await rig.wait(1000);
      assert.equal(rig.device.take(), "");
    });
  }
});
