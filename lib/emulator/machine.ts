import type { Animation } from "./animations";
import { type CharacterSet, type Font, type Glyphs, NO_GLYPHS } from "./font";
import { GLYPH_LAYOUTS, type GlyphLayout } from "./glyph-layouts";
import { compile, type Grammar, grammarOf } from "./grammar";
import { Macro } from "./macro";
import type { Bytes, Command, Model, Profile } from "./profile";
import { BLANK, type Cell, type Marks, Screen } from "./screen";
import type { DeviceState, EmulatorOptions } from "./types";

/** Room for a few read-backs of every glyph; a host that never reads loses the oldest bytes. */
const LONGEST_REPLY = 4096;

export interface Eeprom {
  emulation?: string;
  characterSet: Partial<CharacterSet>;
  glyphs: Glyphs;
  demoText: [Bytes, Bytes];
  demoScreens: Map<number, Cell[][]>;
}

export const emptyEeprom = (): Eeprom => ({
  characterSet: {},
  glyphs: NO_GLYPHS,
  demoText: [[], []],
  demoScreens: new Map(),
});

/** One face of the display: its cells, and what is shown over them. */
class Side extends Screen {
  animation: (Animation & { since: number }) | undefined;
  clockShown = false;
}

/** What a reset returns to its power-up value. */
function powerUpSettings(profile: Profile) {
  return {
    brightness: 4,
    dark: false,
    blinking: [false, false],
    annunciators: new Set<number>(),
    cursorVisible: profile.cursorVisible ?? false,
    reverse: false,
    /** The codes in the PD2100's two slots; a deletion leaves the other where it is. */
    glyphSlots: [] as number[],
    /** ADM: counted from the right of the upper line. */
    decimalPoint: undefined as number | undefined,
    // PD2100 manual C.2: a bare 09 or 0A scrolls at power-up, even where text does not.
    tabScrolls: true,
    feedScrolls: true,
  };
}

/** The display's memory, on which commands act. */
export class Device {
  now = 0;
  eeprom = emptyEeprom();
  reply: number[] = [];

  // These last until the power goes or the emulation changes.
  emulation!: string;
  profile!: Profile;
  grammar!: Grammar;
  attention!: Bytes;
  /** The last plain cell of each code, used again so that a busy display makes no garbage. */
  private readonly plainCells = new Array<Cell>(0x100).fill(BLANK);
  deaf!: boolean;
  /** The time at which the device's clock read 00:00:00. */
  midnight: number | undefined;

  // These last until a reset.
  settings!: ReturnType<typeof powerUpSettings>;
  peripheral!: DeviceState["peripheral"];
  stringMode!: boolean;
  font!: Font;
  macro!: Macro;
  customerSide!: Side;
  operatorSide: Side | undefined;
  /** The side that commands act on. */
  screen!: Side;

  constructor(
    private readonly model: Model,
    readonly options: EmulatorOptions,
  ) {
    this.powerUp();
  }

  get layout(): GlyphLayout {
    return GLYPH_LAYOUTS[this.options.glyphLayout ?? this.profile.glyphLayout ?? "columns-msb"];
  }

  powerUp(): void {
    this.reply = [];
    this.emulate(this.eeprom.emulation ?? this.options.emulation);
  }

  emulate(emulation: string): void {
    const profile = Object.hasOwn(this.model, emulation) ? this.model[emulation] : undefined;
    if (!profile) {
      const known = Object.keys(this.model).join(", ");
      throw new RangeError(`Model ${this.options.model} has no emulation "${emulation}"; it has ${known}`);
    }
    this.emulation = emulation;
    this.profile = profile;
    this.grammar = grammarOf(profile);
    this.attention = profile.attention ?? [];
    this.deaf = false;
    this.midnight = undefined;
    this.reset();
  }

  reset(): void {
    const { profile, options, eeprom } = this;
    this.settings = powerUpSettings(profile);
    this.peripheral = "display";
    this.stringMode = false;
    this.font = {
      country: options.country ?? "usa",
      page: options.codePage ?? (profile.rom ? undefined : "cp437"),
      ...eeprom.characterSet,
      glyphs: NO_GLYPHS,
      glyphsSelected: !this.grammar.switchesGlyphs,
      storedGlyphs: eeprom.glyphs,
    };
    this.macro = new Macro();
    this.screen = this.customerSide = this.newSide();
    this.operatorSide = undefined;
  }

  selectSide(side: "customer" | "operator"): void {
    this.screen = side === "customer" ? this.customerSide : (this.operatorSide ??= this.newSide());
  }

  setAttention(code: Bytes): void {
    this.attention = code;
    this.grammar = compile(this.profile, code);
  }

  setFont(change: Partial<Font>): void {
    this.font = { ...this.font, ...change };
  }

  storeGlyphs(glyphs: Glyphs): void {
    this.eeprom.glyphs = glyphs;
    this.setFont({ storedGlyphs: glyphs });
  }

  cell(code: number, marks?: Marks): Cell {
    const { font } = this;
    const { reverse } = this.settings;
    if (marks ?? reverse) return { code, font, reverse, period: marks?.period, comma: marks?.comma };
    if (this.plainCells[code]?.font !== font) this.plainCells[code] = { code, font };
    return this.plainCells[code];
  }

  put(code: number, marks?: Marks): void {
    this.screen.put(this.cell(code, marks));
    this.yieldClock();
  }

  run(command: Command, args: Bytes): void {
    command.run(this, args);
    this.yieldClock();
  }

  /** The manuals that leave the cursor unmentioned are assumed to send it home, as the PD2100's does. */
  clear(): void {
    this.screen.erase();
    this.screen.moveTo(0, 0);
    this.animate(undefined);
    this.screen.clockShown = false;
  }

  animate(animation: Animation | undefined): void {
    this.screen.animation = animation && { ...animation, since: this.now };
  }

  /** A byte has arrived. */
  interrupt(): void {
    if (this.screen.animation && !this.screen.animation.lasting) this.animate(undefined);
  }

  answer(bytes: Bytes): void {
    this.reply = this.reply.concat(bytes).slice(-LONGEST_REPLY);
  }

  /** A blank device that writes as this one does. */
  spare(): Device {
    const spare = new Device(this.model, { ...this.options, emulation: this.emulation });
    spare.font = this.font;
    spare.screen.mode = this.screen.mode;
    return spare;
  }

  private newSide(): Side {
    return new Side(this.profile.mode ?? "overwrite", this.profile.widths);
  }

  /** PD2100 manual F.2, US T; assumed of the other models. */
  private yieldClock(): void {
    if (this.screen.line === 1) this.screen.clockShown = false;
  }
}
