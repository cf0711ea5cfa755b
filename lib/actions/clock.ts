import { InputError } from "../common/errors";
import { Fields } from "../common/fields";
import * as place from "../common/locale";
import * as read from "../common/values";
import { type DirectCommand, titleOf } from "../display";
import * as scene from "../scene";
import { type ActionReader, ENGINES, readPlacement } from "./action";
import { unwrap } from "./payload";

function stops(value: unknown): boolean {
  return value === false || value === null || ["", "stop", "off", "false"].includes(read.toWord(value) ?? "start");
}

export const readClock: ActionReader = (value, options) => {
  const given = unwrap(value);
  const fields = new Fields(read.isRecord(given) ? given : {}, options);
  const line = (fields.optional("line", read.oneOf([1, 2])) ?? 2) - 1;
  const placement = readPlacement(fields);
  if (stops(given))
    return (display, { owner }) =>
      () =>
        display.stopMoving(placement.layer, [line], owner);

  const format = fields.optional("format", read.text) ?? "HH:mm";
  const timezone = fields.optional("timezone", place.timezone);
  const locale = fields.optional("locale", place.locale);
  const align = fields.optional("align", read.oneOf(scene.ALIGNMENTS)) ?? "center";
  const engine = fields.optional("engine", read.oneOf(ENGINES));

  return (display, { owner, warn, warnOnce }) => {
    const { device, settings, clock } = display;
    const where = { timezone, locale: place.localeWithData(locale, settings.locale, warnOnce) };
    const pattern = scene.datePattern(format, where);
    if (engine === "device") {
      if (!device.profile.commands.setTime)
        throw new InputError(`${titleOf(device)} has no clock of its own; use engine host`);
      const commands = (): DirectCommand[] => {
        const { hour, minute } = scene.localTime(clock.wall(), where);
        return [{ name: "setTime", fields: new Fields({ hour, minute }) }];
      };
      return display.prepareStanding(
        { commands, rest: placement.duration ?? Infinity, warn },
        { owner, layer: placement.layer, line },
      );
    }
    const pieces = scene
      .wholeLines(device.profile.widths)
      .filter((region) => region.line === line)
      .map((region) => scene.clockPiece(pattern, region, align));
    return () =>
      display.show({ ...placement, pieces, owner, language: locale && place.languageOf(where.locale) }, owner);
  };
};
