import type { Device } from "./device";
import { charOf } from "./glass";
import { GLYPH_LAYOUTS } from "./glyph-layouts";
import type { Branch } from "./grammar";
import type { Bytes, Command } from "./profile";
import type { Reporter } from "./reporter";

/** More than the longest command of any manual: 224 glyphs in one definition. */
const LONGEST_ARGUMENTS = 2048;

/** Splits the byte stream into characters, commands and the printer's data, and applies them to the device. */
export class Parser {
  private branch: Branch | undefined;
  private readonly code: number[] = [];
  private readonly args: number[] = [];

  constructor(
    private readonly device: Device,
    private readonly reporter: Reporter | undefined,
  ) {}

  get midCommand(): boolean {
    return this.branch !== undefined;
  }

  write(bytes: Iterable<number>): void {
    for (const byte of bytes) {
      this.device.interrupt();
      this.take(byte & 0xff);
    }
    const command = this.branch?.command;
    if (command?.live) command.run(this.device, this.args);
    this.reporter?.flush();
  }

  /** Drops the unfinished command, which the listener has still to hear of. */
  abandon(): void {
    if (this.midCommand) this.drop("unknown", this.release());
    this.reporter?.flush();
  }

  private take(byte: number): void {
    const { device, branch } = this;
    if (device.deaf) return this.reporter?.loose("printer", byte);
    if (branch?.command) return this.takeArgument(branch.command, byte);

    const root = device.peripheral === "printer" ? device.grammar.whilePrinting : device.grammar.commands;
    const next = (branch ?? root).next.get(byte);
    if (!next) return branch ? this.takeMismatch(byte) : this.takeLoose(byte);
    this.branch = next;
    this.code.push(byte);
    if (next.command && !next.command.syntax) this.execute(next.command);
  }

  private takeArgument(command: Command, byte: number): void {
    this.args.push(byte);
    const verdict = this.args.length > LONGEST_ARGUMENTS ? "invalid" : command.syntax?.(this.args, this.device);
    if (verdict === "done") this.execute(command);
    else if (verdict === "invalid") this.drop("unknown", this.release());
    else if (verdict === "ended") {
      this.args.pop();
      this.execute(command);
      // PD2100 manual D.2: the character past the limit is the printer's, whatever it is.
      if (this.device.profile.looseBytes === "printed") this.reporter?.loose("printer", byte);
      else this.take(byte);
    }
  }

  private takeLoose(byte: number): void {
    const { device } = this;
    const { looseBytes, rom } = device.profile;
    if (device.peripheral === "printer" || looseBytes === "printed") return this.reporter?.loose("printer", byte);
    // The LCD keeps its glyphs at 00-07 and again at 08-0F, where commands have not taken the code.
    const shows = byte >= 0x20 || ((rom === "lcd" || device.layout === GLYPH_LAYOUTS.rows) && byte < 0x10);
    if (looseBytes === "dropped" || !shows) return this.drop("unknown", [byte]);
    if (device.stringMode) return this.drop("ignored", [byte]);

    device.put(byte);
    device.macro.record(byte);
    if (device.peripheral === "both") this.reporter?.loose("printer", byte);
    else this.reporter?.loose("text", byte, charOf(byte, device.font, rom));
  }

  /** The bytes so far began a code that `byte` does not continue. */
  private takeMismatch(byte: number): void {
    const { device } = this;
    const held = this.release();
    const printsLoose = device.profile.looseBytes === "printed";
    if (printsLoose && held[0] === device.attention[0]) {
      // PD2100 manual D: what was trapped is lost, which is why doubling the first character prints it once.
      if (held.length === 1 && byte === held[0]) this.reporter?.whole("command", held, "escape");
      else this.drop("unknown", held);
      this.reporter?.loose("printer", byte);
    } else if (printsLoose || device.peripheral === "printer") {
      // Only the first byte is surely the printer's: a command may begin at any of the others.
      const [first = 0, ...others] = held;
      this.reporter?.loose("printer", first);
      for (const other of [...others, byte]) this.take(other);
    } else {
      this.drop("unknown", [...held, byte]);
    }
  }

  private execute(command: Command): void {
    const { device, reporter } = this;
    const args = this.args.slice();
    const bytes = this.release();
    const name = typeof command.name === "string" ? command.name : command.name(device);
    if (device.stringMode && !command.inStringMode) return this.drop("ignored", bytes, name);

    const printed = device.peripheral === "both" && !command.routes;
    const wasRecording = device.macro.recording;
    device.run(command, args);
    if (wasRecording) device.macro.record({ command, args });
    reporter?.whole(printed ? "printer" : "command", bytes, printed ? "" : name, command.stored);
  }

  private drop(kind: "unknown" | "ignored", bytes: Bytes, name = ""): void {
    if (this.device.peripheral === "both") this.reporter?.whole("printer", bytes);
    else this.reporter?.whole(kind, bytes, name);
  }

  /** Ends the command in hand and returns its bytes. */
  private release(): number[] {
    const bytes = this.code.concat(this.args);
    this.branch = undefined;
    this.code.length = this.args.length = 0;
    return bytes;
  }
}
