import { InputError, refuse } from "../common/errors";
import { Fields } from "../common/fields";
import { checkLimit } from "../common/limits";
import * as read from "../common/values";
import { type Device, type DirectCommand, titleOf } from "../display";
import * as scene from "../scene";
import { graphemes } from "../text";
import { type ActionReader, ENGINES, lineChoice, readPlacement } from "./action";
import { unwrap } from "./payload";

function readText(given: unknown): string {
  if (!read.isArray(given)) return read.text(given, "text");
  checkLimit("text", given.length);
  const lines = Array.from(given, (line, index) => read.text(line, `text[${index}]`));
  return read.text(lines.join("\n"), "text");
}

function deviceMarquee(
  device: Device,
  text: string,
  lines: readonly number[],
  direction: string,
  repeat: number,
): DirectCommand {
  const { marquee, marqueeOnce } = device.profile.commands;
  const refuseDevice = (what: string): never => {
    throw new InputError(`${what}; use engine host`);
  };
  if (!marquee) refuseDevice(`${titleOf(device)} has no marquee of its own`);
  if (direction !== "left") refuseDevice("the display's own marquee only runs left");
  if (repeat > (marqueeOnce ? 1 : 0))
    refuseDevice(`the display's own marquee only runs for ever${marqueeOnce ? " or once" : ""}`);
  if (lines.length > 1 || (repeat === 1 && lines[0] !== 0)) refuseDevice("the display's own marquee cannot run there");
  return { name: repeat === 1 ? "marqueeOnce" : "marquee", fields: new Fields({ text, line: (lines[0] ?? 0) + 1 }) };
}

export const readScroll: ActionReader = (value, options) => {
  const given = unwrap(value);
  const fields = new Fields(read.isRecord(given) ? given : { text: given }, options);
  const lines = fields.optional("line", lineChoice) ?? [0];
  const placement = readPlacement(fields);
  const content = fields.own("text");
  if (content === undefined || content === true) {
    refuse("the payload", 'text, an object with text, or false, null or "" to stop', given);
  }
  const text = content === false || content === null || read.toWord(content) === "false" ? "" : readText(content);
  if (text === "")
    return (display, { owner }) =>
      () =>
        display.stopMoving(placement.layer, lines, owner);

  const marquee = {
    lines: scene.splitLines(text).map(graphemes),
    direction: fields.optional("direction", read.oneOf(scene.DIRECTIONS)) ?? "left",
    speed: fields.optional("speed", read.number(0.01, 100)) ?? 5,
    align: fields.optional("align", read.oneOf(scene.ALIGNMENTS)) ?? "left",
  };
  const repeat = fields.optional("repeat", read.integer(0, 1_000_000)) ?? 0;
  const engine = fields.optional("engine", read.oneOf(ENGINES));

  return (display, sender) => {
    const { owner } = sender;
    if (engine === "device") {
      const command = deviceMarquee(display.device, text, lines, marquee.direction, repeat);
      const request = { commands: () => [command], rest: placement.duration ?? Infinity, warn: sender.warn };
      return display.prepareStanding(request, { owner, layer: placement.layer, line: lines[0] ?? 0 });
    }
    const regions = scene.wholeLines(display.device.profile.widths).filter(({ line }) => lines.includes(line));
    const trial = display.trial([{ left: [...new Set(marquee.lines.flat())] }]);
    const { pieces, passTime } = scene.marqueePieces(marquee, regions, trial);
    const passes = repeat > 0 ? { duration: repeat * passTime, onEnd: () => sender.finished?.() } : undefined;
    return () => display.show({ ...placement, pieces, passes, owner }, owner);
  };
};
