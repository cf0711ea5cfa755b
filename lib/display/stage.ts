import type { Bytes } from "../common/bytes";
import type { Clock } from "../common/clock";
import { within } from "../common/errors";
import {
  type Alignment,
  type Content,
  type Piece,
  Scene,
  type Setter,
  splitLines,
  type TextLine,
  textLine,
  textPieces,
  wholeLines,
} from "../scene";
import type { Slot } from "../text";
import { Characters } from "./characters";
import { Composer, type InForce, type Reading, readingOf, type Screen } from "./composer";
import type { Device } from "./device";
import { illuminate, type Light } from "./light";
import { Painter } from "./painter";
import type { Settings } from "./settings";

export interface Frame {
  bytes: Bytes;
  screen: Screen;
  /** The glyphs that it defines. */
  glyphs: readonly Slot[];
  /** When the screen next moves or blinks. */
  changesAt: number;
}

/** All that should show on one display, and the way from there to bytes. It has no timer and no port. */
export class Stage {
  readonly characters = new Characters();
  scene: Scene;
  light: Light;
  painter: Painter;
  private composer: Composer;
  private closed = false;

  /** Throws an InputError if `welcome` or `goodbye` cannot be laid out. */
  constructor(
    private readonly settings: Settings,
    public device: Device,
    private readonly clock: Clock,
  ) {
    this.light = { level: settings.brightness, lastLit: settings.brightness, blinkingSince: undefined };
    this.scene = new Scene(device.profile.widths, settings.idleAfter);
    this.painter = new Painter(device, settings.glyphRefresh);
    this.composer = new Composer(device, settings.locale, this.characters.patterns);
    this.scene.setWelcome(this.fixedText("welcome", "center"));
    this.fixedText("goodbye", "left");
  }

  /** Follows a change of emulation or data bits. No model's glass changes its size with those. */
  changeDevice(device: Device): void {
    this.device = device;
    this.painter = new Painter(device, this.settings.glyphRefresh);
    this.composer = new Composer(device, this.settings.locale, this.characters.patterns);
  }

  get inForce(): InForce {
    return this.painter.inForce;
  }

  /** How some lines would be spelled if they were alone on the screen. */
  trial(lines: readonly TextLine[]): Setter {
    return this.composer.trial(
      lines.flatMap(({ left, right = [] }) => [...right, left]),
      this.inForce,
    );
  }

  screen(now = this.clock.now()): Screen {
    return this.composer.compose(this.scene, now, this.clock.wall(), this.inForce);
  }

  /** The screen; with the losses of `covered`, if that is given, since the screen's own are not its concern. */
  reading(covered?: Content): Reading {
    const reading = readingOf(this.screen());
    if (!covered) return reading;
    const alone = new Scene(this.scene.widths);
    alone.put(covered, 0);
    return {
      ...reading,
      replaced: readingOf(this.composer.compose(alone, 0, this.clock.wall(), this.inForce)).replaced,
    };
  }

  /** The bytes from what is believed to show to what should show now. From here on they are taken to be sent. */
  frame(): Frame {
    const now = this.clock.now();
    const nextMove = this.light.level > 0 && !this.closed ? this.scene.nextMove(now, this.clock.wall()) : Infinity;
    const screen = this.screen(now);
    const { wanted, changesAt } = illuminate(screen, this.light, this.device, this.inForce.slots, now, !this.closed);
    return {
      bytes: this.painter.paint(wanted),
      screen,
      glyphs: wanted.glyphs.define,
      changesAt: Math.min(changesAt, nextMove),
    };
  }

  /** Sets the last screen: the goodbye, or with `keepOnStop` the present one, which no longer moves or blinks. */
  close(): void {
    this.closed = true;
    if (this.settings.keepOnStop) return;
    this.scene = new Scene(this.scene.widths);
    this.scene.put({ layer: "main", pieces: this.fixedText("goodbye", "left") }, this.clock.now());
    this.light = { ...this.light, level: this.light.lastLit };
  }

  private fixedText(name: "welcome" | "goodbye", align: Alignment): Piece[] {
    const lines = splitLines(this.settings[name]).map(textLine);
    const regions = wholeLines(this.scene.widths);
    return within(name, () => textPieces(lines, regions, { align, overflow: "wrap" }, this.trial(lines)));
  }
}
