import assert from "node:assert/strict";
import fc from "fast-check";
import { EVERY_PROFILE, open } from "../support/rig";
import { check } from "../support/seeded";

const LAYERS = ["idle", "main", "alert"];
const IDLE_AFTER = 20_000;
const MARQUEE = "marquee";

/** What should show, said as simply as it can be: a layer's line holds one thing, until a time. */
class Reference {
  layers = { idle: [], main: [], alert: [] };
  level = 4;
  mainUntil = Infinity;

  put(layer, lines, what, now, seconds) {
    const until = now + ((seconds ?? (layer === "alert" ? 3 : 0)) * 1000 || Infinity);
    this.expire(now);
    lines.forEach((line, index) => (this.layers[layer][line] = what[index] ? { what: what[index], until } : undefined));
    if (layer === "main") this.mainUntil = now + IDLE_AFTER;
  }

  expire(now) {
    if (now >= this.mainUntil) this.layers.main = [];
    for (const layer of LAYERS)
      this.layers[layer] = this.layers[layer].map((held) => (held?.until > now ? held : undefined));
  }

  stopMoving(layer, line) {
    if (typeof this.layers[layer][line]?.what === "function") this.layers[layer][line] = undefined;
  }

  lines(now, wall) {
    this.expire(now);
    const layer = LAYERS.findLast((name) => this.layers[name].some(Boolean)) ?? "idle";
    return [0, 1].map((line) => {
      const what = this.layers[layer][line]?.what ?? (layer === "idle" && line === 0 ? "Hi" : "");
      return this.level === 0 ? "" : typeof what === "function" ? what(wall) : what;
    });
  }
}

const layer = fc.constantFrom(...LAYERS);
const line = fc.constantFrom(0, 1);
const duration = fc.constantFrom(undefined, 0, 1, 4);
const word = fc.constantFrom("", "Tea", "Milk", "1 2");
const action = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), ...fields });

const actions = fc.oneof(
  action("text", { layer, duration, lines: fc.constantFrom([0], [1], [0, 1]), words: fc.tuple(word, word) }),
  action("clock", { layer, duration, line }),
  action("scroll", { layer, duration, line }),
  action("stop", { layer, line }),
  action("sale", { price: fc.nat(9) }),
  action("brightness", { level: fc.nat(4) }),
  action("wait", { time: fc.oneof(fc.nat(60), fc.nat(25_000)) }),
  ...["char", "command", "reconnect", "print", "bad", "unplug", "replug", "stall", "release", "redeploy", "look"].map(
    (kind) => action(kind),
  ),
);

describe("a mix of every action, timer, disconnect and redeploy", () => {
  it("settles on what the reference says, and ends every message once", () =>
    check(
      250,
      fc.constantFrom(...EVERY_PROFILE),
      fc.array(actions, { maxLength: 40, size: "max" }),
      async ({ config, profile }, steps) => {
        const rig = await open({ ...config, welcome: "Hi", idleAfter: IDLE_AFTER / 1000, flowControl: "dsr" });
        const { clock, device } = rig;
        let reference = new Reference();
        let unanswered = 0;
        const post = (kind, value, mayFail = false) => {
          unanswered++;
          rig.post(kind, value).then(
            () => unanswered--,
            (error) => (mayFail ? unanswered-- : assert.fail(error)),
          );
        };
        const look = async () => {
          device.replug();
          device.ready = true;
          // Long enough for the link, the jobs and the rest after a command; and then for a moment at which nothing changes.
          await rig.wait(8000);
          let expected;
          while (String(expected) !== String(reference.lines(clock.now(), clock.wall()))) {
            expected = reference.lines(clock.now(), clock.wall());
            await rig.wait(300);
          }
          device.lines.forEach((text, at) => {
            if (expected[at] === MARQUEE) assert.match(text, /^ *z* *$/);
            else assert.equal(text.trim().replace(/ +/g, " "), expected[at]);
          });
          if (reference.level > 0 && profile.commands.setBrightness)
            assert.equal(device.glass.brightness, reference.level);
          assert.equal(unanswered, 0);
        };

        const perform = {
          text({ layer, duration, lines, words }) {
            post("text", { lines: words, line: lines.length > 1 ? "all" : lines[0] + 1, layer, duration });
            reference.put(layer, lines, words, clock.now(), duration);
          },
          clock({ layer, duration, line }) {
            post("clock", { line: line + 1, layer, duration, timezone: "UTC" });
            reference.put(layer, [line], [(wall) => new Date(wall).toISOString().slice(11, 16)], clock.now(), duration);
          },
          scroll({ layer, duration, line }) {
            post("scroll", { text: "zzzz", line: line + 1, layer, duration, speed: 2 });
            reference.put(layer, [line], [() => MARQUEE], clock.now(), duration);
          },
          stop({ layer, line }) {
            post("scroll", { text: false, line: line + 1, layer });
            reference.stopMoving(layer, line);
          },
          sale({ price }) {
            post("sale", { name: "Pie", price, total: price });
            reference.put("main", [0, 1], [`Pie ${price}.00`, `TOTAL ${price}.00`], clock.now());
          },
          brightness({ level }) {
            post("brightness", level);
            reference.level = level;
          },
          char: () => post("char", { char: "⚑", pattern: [1, 2, 3, 4, 5, 6, 7] }),
          command: () =>
            post(
              "command",
              { command: profile.commands.write ? "write" : "writeLine", line: 1, text: "#", duration: 1 },
              true,
            ),
          reconnect: () => post("command", "reconnect"),
          print: () => post("print", "receipt\n".repeat(10), true),
          bad: () => post("text", { text: "Bad", line: 3 }, true),
          wait: ({ time }) => rig.wait(time),
          unplug: () => (device.unplug(), device.emulator.powerCycle()),
          replug: () => device.replug(),
          stall: () => (device.ready = false),
          release() {
            rig.display.release(rig.sender.owner);
            for (const layer of LAYERS) for (const line of [0, 1]) reference.stopMoving(layer, line);
          },
          async redeploy() {
            await rig.stop();
            assert.deepEqual([clock.timers, device.openPorts, unanswered], [0, 0, 0]);
            rig.deploy();
            reference = new Reference();
          },
          look,
        };
        for (const step of steps) await perform[step.kind](step);
        await look();
      },
    ));
});
