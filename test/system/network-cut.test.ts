import assert from "node:assert/strict";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { makeNetwork } from "./support/network";
import { launch, run, stopAfterEach } from "./support/processes";
import { eventuallyMatch } from "./support/wait";

/** Prints all that it gets, unless it is deaf: then it takes connections and never reads. */
const SERVER = `
  const deaf = process.argv[1] === "deaf";
  net.createServer({ pauseOnConnect: deaf }, (socket) => {
    socket.on("error", () => {});
    if (!deaf) socket.pipe(process.stdout, { end: false });
  }).listen(4001, () => console.log("listening"));`;

describe("a network that is cut silently", () => {
  const keep = stopAfterEach();

  before(function () {
    if (process.getuid?.() === 0 || process.env.CI) return;
    console.log("Skipped the tests of a cut network: making network namespaces needs Linux and root.");
    this.skip();
  });

  async function shop(config, { deaf = false } = {}) {
    const network = keep(await makeNetwork());
    if (deaf) await run(...network.server.enter("sh", "-c", "echo 4096 4096 4096 >/proc/sys/net/ipv4/tcp_rmem"));
    const server = keep(launch(...network.server.enter(process.execPath, "-e", SERVER, deaf ? "deaf" : "reads")));
    await eventuallyMatch(server.output, /listening/, 60_000);
    const settings = JSON.stringify({ host: "192.0.2.2", port: 4001, goodbye: "Closed", ...config });
    const program = join(__dirname, "support/lone-display.ts");
    const till = keep(launch(...network.till.enter(process.execPath, "--import", "tsx", program, settings)));
    await eventuallyMatch(till.output, /^connected/m, 60_000);
    const say = (line) => till.child.stdin.write(`${line}\n`);
    say("First");
    if (!deaf) await eventuallyMatch(server.output, /First/);
    /** Waits until the till's system holds no connection, and so nothing that it could send later. */
    const holdsNothing = () => eventuallyMatch(() => network.till.run("ss -Htn exclude syn-sent"), /^$/, 1000);
    const queues = () => network.till.run("ss -Htn");
    return { ...network, server, till, say, holdsNothing, queues };
  }

  function keepSaying(say, text, every) {
    let count = 0;
    const timer = setInterval(() => say(text(count++)), every);
    return keep({ stop: () => clearInterval(timer) });
  }

  it("is noticed within 30 s, idle or busy, and no old price follows", async () => {
    const cases = [
      { config: { refresh: 0 } },
      { config: {} },
      { config: { refresh: 1 }, busy: true },
      { config: { host: "2001:db8::2" }, busy: true },
      // The write stops keep-alive just before that would have given up.
      { config: { refresh: 0 }, writeAfter: 13_000 },
    ];
    const shops = await Promise.all(cases.map(({ config }) => shop(config)));
    await Promise.all(
      cases.map(async ({ busy, writeAfter }, index) => {
        const { cut, mend, server, till, say, holdsNothing } = shops[index];
        say("Second");
        await eventuallyMatch(server.output, /Second/);
        await cut();
        const noticed = eventuallyMatch(till.output, /^disconnected .*does not answer/m, 30_000);
        const prices = busy && keepSaying(say, (count) => `Old ${count}`, 200);
        if (writeAfter) await sleep(writeAfter).then(() => say("Old"));
        await noticed;
        if (prices) prices.stop();
        await holdsNothing();
        say("New");
        await mend();
        await eventuallyMatch(server.output, /New/);
        assert.doesNotMatch(server.output(), /Old/);
      }),
    );
  });

  it("gets nothing later from a display that was stopped during the cut", async () => {
    const { cut, mend, server, till, say, holdsNothing } = await shop({});
    await cut();
    say("Old");
    await sleep(100);
    say("stop");
    await eventuallyMatch(till.output, /^stopped/m);
    await till.stop("SIGKILL");
    await holdsNothing();
    await mend();
    await sleep(3000);
    assert.doesNotMatch(server.output(), /Old|Closed/);
  });

  it("is not confused with a healthy line, which carries the goodbye", async () => {
    const { server, till, say } = await shop({});
    say("stop");
    await eventuallyMatch(till.output, /^stopped/m);
    await eventuallyMatch(server.output, /Closed/);
  });

  it("is not confused with a server that does not read", async () => {
    const network = await shop({ baudRate: 115_200 }, { deaf: true });
    const flood = keepSaying(network.say, (count) => String(count % 10).repeat(40), 10);
    await eventuallyMatch(network.queues, /^ESTAB +0 +\d{4}/);
    flood.stop();
    await sleep(20_000);
    assert.doesNotMatch(network.till.output(), /disconnected/);

    // Once a write is stuck the link gives the connection up, and with it all the screens that wait there.
    const [, oldEnd] = /(192\.0\.2\.1:\d+) /.exec(await network.queues());
    keepSaying(network.say, (count) => String(count % 10).repeat(40), 10);
    await eventuallyMatch(network.till.output, /^disconnected the port took no data/m, 60_000);
    assert.ok(!(await network.queues()).includes(oldEnd));
  });
});
