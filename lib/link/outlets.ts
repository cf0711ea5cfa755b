import type { Cancel } from "../common/clock";
import type { Transport } from "./port";

export interface Outlet {
  send(bytes: Buffer): void;
  /** Something is wired to it. One that only watches the status must not swallow the bytes. */
  wired: boolean;
}

/** The `flow` connection: bytes leave by the first outlet that was attached, and it is open while that one stays. */
export class Outlets {
  private readonly attached = new Set<Outlet>();
  private open: { outlet: Outlet; onLost: (error: Error) => void } | undefined;

  attach(outlet: Outlet): Cancel {
    const reconsider = (): void => {
      if (this.open?.outlet !== this.first()) this.open?.onLost(new Error("its pole-status node has changed"));
    };
    this.attached.add(outlet);
    reconsider();
    return () => {
      this.attached.delete(outlet);
      reconsider();
    };
  }

  private first(): Outlet | undefined {
    const outlets = [...this.attached];
    return outlets.find(({ wired }) => wired) ?? outlets[0];
  }

  readonly transport: Transport = (_line, onLost) => {
    const outlet = this.first();
    if (!outlet) {
      return Promise.reject(new Error("a flow connection needs a pole-status node, by whose output 2 the bytes leave"));
    }
    const open = (this.open = { outlet, onLost });
    return Promise.resolve({
      write: (bytes) => Promise.resolve(outlet.send(Buffer.from(bytes))),
      close: () => {
        if (this.open === open) this.open = undefined;
        return Promise.resolve();
      },
    });
  };
}
