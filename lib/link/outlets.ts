import type { Cancel } from "../common/clock";
import type { Transport } from "./port";

export type Outlet = (bytes: Buffer) => void;

/** The `flow` connection: bytes leave by the first outlet that was attached, and it is open while that one stays. */
export class Outlets {
  private readonly attached = new Set<Outlet>();
  private open: { outlet: Outlet; onLost: (error: Error) => void } | undefined;

  attach(outlet: Outlet): Cancel {
    this.attached.add(outlet);
    return () => {
      this.attached.delete(outlet);
      if (this.open?.outlet === outlet) this.open.onLost(new Error("its pole-status node has stopped"));
    };
  }

  readonly transport: Transport = (_line, onLost) => {
    const [outlet] = this.attached;
    if (!outlet) {
      return Promise.reject(new Error("a flow connection needs a pole-status node, by whose output 2 the bytes leave"));
    }
    const open = (this.open = { outlet, onLost });
    return Promise.resolve({
      write: (bytes) => Promise.resolve(outlet(Buffer.from(bytes))),
      close: () => {
        if (this.open === open) this.open = undefined;
        return Promise.resolve();
      },
    });
  };
}
