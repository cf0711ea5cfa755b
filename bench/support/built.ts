/** Timings are taken on the compiled package, since running the sources through tsx makes closures slower. */
import { FakeClock } from "../../test/support/fake-clock";

const runtime = module.require("../../dist/runtime");
export const { actions } = runtime;
const { Display, readSettings } = runtime.display;

export const sender = { owner: "other", warn() {}, warnOnce() {} };

/** An open display whose port only calls `onWrite`. */
export async function idleDisplay(config, onWrite = () => {}) {
  const clock = new FakeClock();
  const transport = async () => ({ write: async () => onWrite(), close: async () => {} });
  const display = new Display(readSettings({ locale: "en-US", refresh: 0, ...config }), {
    clock,
    transport,
    onFault: console.error,
  });
  display.start();
  await clock.advance(1000);
  return { clock, display };
}
