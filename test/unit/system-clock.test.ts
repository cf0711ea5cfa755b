import assert from "node:assert/strict";
import { systemClock } from "../../lib/common/system-clock";

describe("the system clock", () => {
  it("rings each of many timers once and never early, unless it was cancelled", async () => {
    const rung = [];
    const start = systemClock.now();
    const cancels = Array.from({ length: 300 }, (_, index) =>
      systemClock.at(start + index / 10, () => {
        rung.push([index, systemClock.now() >= start + index / 10]);
        // One that is due in the same moment can still be cancelled.
        if (index % 3 === 1) cancels[index + 1]();
      }),
    );
    for (let index = 0; index < 300; index += 3) cancels[index]();
    await new Promise((resolve) => systemClock.at(start + 100, () => systemClock.soon(resolve)));
    const early = rung.filter(([, onTime]) => !onTime);
    const indexes = rung.map(([index]) => index);
    assert.deepEqual(early, []);
    assert.deepEqual(
      [
        indexes.filter((index) => index % 3 === 0),
        indexes.filter((index) => index % 3 === 1).length,
        new Set(indexes).size,
      ],
      [[], 100, indexes.length],
    );
    assert.ok(
      indexes
        .filter((index) => index > 70)
        .every((index) => index % 3 === 1 || indexes.indexOf(index) < indexes.indexOf(index - 1)),
    );
  });

  it("runs waiting work in its order, with what that adds after it", async () => {
    const done = [];
    systemClock.soon(() => (done.push(1), systemClock.soon(() => done.push(4))));
    const cancel = systemClock.soon(() => done.push(2));
    systemClock.soon(() => done.push(3));
    cancel();
    await new Promise((resolve) => systemClock.soon(() => systemClock.soon(resolve)));
    assert.deepEqual(done, [1, 3, 4]);
  });
});
