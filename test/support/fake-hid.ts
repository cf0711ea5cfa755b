import { EventEmitter } from "node:events";

/** A stand-in for node-hid. Each display has a firmware interface and a display interface, as the real one has. */
export class FakeHid {
  displays = [];
  /** Every path that was opened. */
  opened = [];
  #count = 0;

  load = () => this;

  /** `onData` hears the bytes inside the reports. `status` is the first status byte of each answer, or null for none. */
  plug({ productId = 0x0200, serialNumber = undefined, onData = () => {} } = {}) {
    const common = { vendorId: 0x0aa7, productId, serialNumber };
    const [firmware, path] = [`/dev/hidraw${this.#count++}`, `/dev/hidraw${this.#count++}`];
    const display = {
      path,
      onData,
      status: 0,
      reports: [],
      infos: [
        { ...common, path: firmware, interface: 0, usagePage: 0xff00, usage: 1 },
        { ...common, path, interface: 1, usagePage: 0xff45, usage: 0x2400 },
      ],
      unplug: () => {
        this.displays = this.displays.filter((other) => other !== display);
        display.handle?.emit("error", new Error("could not read from HID device"));
      },
    };
    this.displays.push(display);
    return display;
  }

  devicesAsync = async () => this.displays.flatMap(({ infos }) => infos);

  HIDAsync = {
    open: async (path) => {
      const display = this.displays.find(({ infos }) => infos.some((info) => info.path === path));
      if (!display || display.forbidden) throw new Error(`cannot open device with path ${path}`);
      this.opened.push(path);
      const handle = Object.assign(new EventEmitter(), {
        write: async (report) => {
          if (!this.displays.includes(display) || display.handle !== handle)
            throw new Error("Cannot write to hid device");
          display.reports.push(report);
          if (report[1] === 0x02) display.onData(report.subarray(4, 4 + report[3]));
          if (display.status !== null) handle.emit("data", Buffer.of(0x04, display.status, 0, 0));
          return report.length;
        },
        close: async () => void (display.handle = undefined),
      });
      return (display.handle = handle);
    },
  };
}
