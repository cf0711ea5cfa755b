import assert from "node:assert/strict";
import { groupNames } from "../../lib/common/groups";
import { useFlows } from "../support/flow";

const lane = (name, groups, more = {}) => ({
  id: `id-${name}`,
  type: "pole-display",
  name,
  groups,
  path: `/dev/${name}`,
  model: "cd7220",
  emulation: "escpos",
  ...more,
});
const node = (kind, more = {}) => ({ id: kind, type: `pole-${kind}`, display: "", ...more });
const STORE = [lane("a", "Front, express"), lane("b", "front"), lane("c", "")];

const firstLines = (flow) => ["a", "b", "c"].map((name) => flow.devices[name].lines[0].trim());
const outcomes = ({ pole }) => Object.entries(pole).map(([name, { outcome }]) => `${name} ${outcome}`);

describe("groups", () => {
  it("are read from text, a number or an array, each once", () => {
    for (const [given, names] of [
      [" front ,, @Self service,FRONT,", ["front", "Self service"]],
      [7, ["7"]],
      [
        ["a", 2, "b,c"],
        ["a", "2", "b", "c"],
      ],
      [[], []],
    ]) {
      assert.deepEqual(groupNames(given, "groups"), names);
    }
    assert.throws(() => groupNames({}, "groups"), /groups must be names with commas between them/);
    assert.throws(() => groupNames([{}], "groups"), /groups must be names/);
  });
});

describe("msg.display with several displays", () => {
  const load = useFlows();

  for (const [display, shown, answered] of [
    ["@front", ["Hi", "Hi", ""], ["a sent", "b sent"]],
    ["@EXPRESS", ["Hi", "", ""], ["a sent"]],
    [["c"], ["", "", "Hi"], ["c sent"]],
    [
      ["c", "@express", "a", "c"],
      ["Hi", "", "Hi"],
      ["c sent", "a sent"],
    ],
    [
      ["b", "*"],
      ["Hi", "Hi", "Hi"],
      ["b sent", "a sent", "c sent"],
    ],
  ]) {
    it(`${JSON.stringify(display)} reaches each of its displays once`, async () => {
      const flow = await load([...STORE, node("text")]);
      await flow.send("text", { payload: "Hi", display });
      assert.deepEqual([firstLines(flow), flow.take().map(outcomes)], [shown, [answered]]);
    });
  }

  it("prefers a display that is really called so to the group", async () => {
    const flow = await load([...STORE.slice(0, 2), lane("@front", "", { path: "/dev/c" }), node("text")]);
    await flow.send("text", { payload: "Hi", display: "@front" });
    assert.deepEqual([firstLines(flow), flow.take()[0].pole.outcome], [["", "", "Hi"], "sent"]);
  });

  it("names what is unknown, and changes nothing", async () => {
    const flow = await load([...STORE, node("text")]);
    for (const [display, error] of [
      ["@back", /"@back", and no display is in that group; the groups are: "front", "express"$/],
      [["a", "@back"], /"@back", and no display is in that group/],
      [["a", "z"], /"z", and no display has that name/],
      [["a", null], /msg.display\[1\] must be the name of a display/],
      [["a", ["b"]], /msg.display\[1\] must be/],
      [[], /empty array/],
      ["@", /no display is in that group/],
    ]) {
      await flow.send("text", { payload: "Hi", display }, 200);
      assert.match(flow.errors().join("|"), error);
    }
    assert.deepEqual([firstLines(flow), flow.take()], [["", "", ""], []]);
  });

  it("forgets a group when a deploy takes its last display out, and does not reconnect that one", async () => {
    const flow = await load([lane("a", "front", { remember: true }), node("text")]);
    await flow.wait(500);
    flow.devices.a.take();
    await flow.deploy([lane("a", "back", { remember: true }), node("text")], "full");
    await flow.send("text", { payload: "Hi", display: "@front" });
    assert.match(flow.errors()[0], /the groups are: "back"$/);
    assert.equal(flow.devices.a.take(), "");
  });

  for (const display of ["*", "@front", ["a", "b"]]) {
    describe(`when one display of ${JSON.stringify(display)} is away`, () => {
      async function store(kind) {
        const flow = await load([...STORE.slice(0, 2), node(kind)]);
        await flow.wait(600);
        flow.devices.a.unplug();
        await flow.wait(100);
        flow.devices.b.take();
        return flow;
      }

      it("holds its text", async () => {
        const flow = await store("text");
        await flow.send("text", { payload: "Hi", display });
        assert.deepEqual(flow.take().map(outcomes), [["a held", "b sent"]]);
      });

      it("sends a command to the others", async () => {
        const flow = await store("command");
        await flow.send("command", { payload: "clear", display }, 200);
        const [msg] = flow.take();
        assert.deepEqual([outcomes(msg), flow.devices.b.take(), flow.errors()], [["a failed", "b sent"], "0C", []]);
        assert.match(msg.pole.a.error, /^the display is not connected .*; 0 of 1 bytes were written$/);
        assert.deepEqual([msg.pole.a.bytes.length, msg.pole.a.lines.length, msg.pole.a.replaced], [0, 2, []]);
      });

      it("prints on the others", async () => {
        const flow = await store("printer");
        await flow.send("printer", { payload: "Receipt", display });
        assert.deepEqual(flow.take().map(outcomes), [["a failed", "b sent"]]);
        assert.equal(Buffer.from(flow.devices.b.printed).toString(), "Receipt");
      });

      it("still refuses a bad payload as a whole", async () => {
        const flow = await store("command");
        await flow.send("command", { payload: ["clear", { command: "moveCursor", column: 99, line: 1 }], display });
        assert.match(flow.errors()[0], /column/);
        assert.deepEqual([flow.take(), flow.devices.b.take()], [[], ""]);
      });
    });
  }

  it("answers for all when one is unplugged in the middle of a job", async () => {
    const flow = await load([...STORE, node("printer")]);
    await flow.send("printer", { payload: "x".repeat(2000), display: "@front" });
    flow.devices.a.unplug();
    await flow.wait(2000);
    const [msg] = flow.take();
    assert.deepEqual(outcomes(msg), ["a failed", "b sent"]);
    assert.match(msg.pole.a.error, /; \d{3} of 20\d\d bytes were written/);
  });

  it("prints on the others when one has too much waiting", async () => {
    const flow = await load([...STORE, node("printer")]);
    for (let count = 0; count < 4; count++)
      await flow.send("printer", { payload: Buffer.alloc(256 * 1024, 65), display: "a" }, 0);
    await flow.send("printer", { payload: "Receipt", display: "@front" });
    const [msg] = flow.take();
    assert.deepEqual(
      [outcomes(msg), msg.pole.a.error],
      [["a failed", "b sent"], "over the limit of 1 MiB of jobs waiting; send less at a time"],
    );
  });

  it("says that a display of a group has a bad setting, and leaves it out of *", async () => {
    const flow = await load([lane("a", "front", { parity: "x" }), lane("b", "front"), node("text")]);
    await flow.send("text", { payload: "Hi", display: "@front" });
    await flow.send("text", { payload: "Ho", display: "*" });
    const answers = flow.take();
    assert.deepEqual(answers.map(outcomes), [["a failed", "b sent"], ["b sent"]]);
    assert.match(answers[0].pole.a.error, /bad setting: parity/);
  });

  it("asks pole-status for one report of each", async () => {
    const flow = await load([...STORE, node("status", { wires: [["out"], []] })]);
    await flow.wait(500);
    flow.take();
    await flow.send("status", { display: ["c", "@express"], topic: "poll" }, 0);
    assert.deepEqual(
      flow.take().map(({ display, topic, payload }) => [display, topic, payload.groups]),
      [
        ["c", "poll", []],
        ["a", "poll", ["Front", "express"]],
      ],
    );
    await flow.send("status", { display: "@back" }, 0);
    assert.match(flow.errors()[0], /"@back"/);
  });
});

describe("the times in a status", () => {
  const load = useFlows();
  const nodes = (more = {}) => [
    lane("a", "", { remember: true, ...more }),
    ...["text", "clock", "brightness"].map((kind) => node(kind, { display: "id-a", wires: [[]] })),
    node("status", { display: "id-a", watch: true, wires: [["out"], []] }),
  ];
  /** The seconds past noon. */
  async function times(flow) {
    await flow.send("status", {}, 0);
    const { since, lastMessage } = flow.take().at(-1).payload;
    return [since, lastMessage].map((time) => time && time.replace(/^2026-01-15T12:00:(\d\d)\.\d{3}Z$/, "$1"));
  }

  it("say since when the state is as it is, through retries and a deploy", async () => {
    const flow = await load(nodes());
    await flow.wait(2000);
    flow.devices.a.unplug();
    await flow.wait(5000);
    assert.deepEqual(await times(flow), ["02", null]);
    flow.devices.a.replug();
    await flow.send("text", { payload: "Hi" }, 3000);
    assert.deepEqual(await times(flow), ["07", "07"]);
    await flow.deploy(nodes(), "full");
    await flow.wait(1000);
    assert.deepEqual(await times(flow), ["07", "07"]);
    await flow.deploy(nodes({ baudRate: 19200 }), "full");
    await flow.wait(1000);
    assert.deepEqual(await times(flow), ["11", "07"]);
  });

  it("move lastMessage only for a message that changes the screen, and cause no report of their own", async () => {
    const flow = await load(nodes());
    await flow.wait(1000);
    await flow.send("text", { payload: { text: "Closed", layer: "alert", duration: 4 } });
    flow.take();
    await flow.send("text", { payload: { text: "Closed", layer: "alert", duration: 4 } });
    await flow.send("text", { payload: "Covered" });
    assert.deepEqual(flow.take(), []);
    await flow.wait(4000);
    assert.deepEqual(await times(flow), ["00", "01"]);
    await flow.send("clock", { payload: { format: "ss" } }, 3000);
    await flow.send("text", { payload: { text: "Covered", line: 1 } });
    await flow.send("brightness", { payload: 4 });
    assert.deepEqual(await times(flow), ["00", "08"]);
    await flow.send("brightness", { payload: 2 });
    assert.deepEqual(await times(flow), ["00", "13"]);
  });
});
