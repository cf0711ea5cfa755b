const WRITES = 64;
/** A write is 64 bytes at most, and most are half of that. */
const BYTES = 2048;

/** Writes that the emulator has still to read, with their times. It reuses its memory, and so leaves no garbage. */
export class Backlog {
  private readonly bytes = new Uint8Array(BYTES);
  /** For each write: where it ends, the steady time, the system clock, and 1 for a refresh. */
  private readonly marks = new Float64Array(4 * WRITES);
  private count = 0;
  private size = 0;

  hasRoom(length: number): boolean {
    return this.count < WRITES && this.size + length <= BYTES;
  }

  add(bytes: Uint8Array, now: number, wall: number, isRefresh: boolean): void {
    const at = 4 * this.count++;
    this.bytes.set(bytes, this.size);
    this.marks[at] = this.size += bytes.length;
    this.marks[at + 1] = now;
    this.marks[at + 2] = wall;
    this.marks[at + 3] = Number(isRefresh);
  }

  drain(read: (bytes: Uint8Array, now: number, wall: number, isRefresh: boolean) => void): void {
    const { marks, count } = this;
    this.count = this.size = 0;
    for (let at = 0; at < 4 * count; at += 4) {
      read(
        this.bytes.subarray(marks[at - 4] ?? 0, marks[at]),
        marks[at + 1] ?? 0,
        marks[at + 2] ?? 0,
        marks[at + 3] === 1,
      );
    }
  }
}
