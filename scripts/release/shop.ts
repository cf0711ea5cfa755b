export const display = (name, more) => ({
  id: `${name}-id`,
  type: "pole-display",
  name,
  path: `/dev/${name}`,
  ...more,
});
export const node = (name, more) => ({
  id: name,
  type: `pole-${name}`,
  name,
  z: "shop",
  x: 0,
  y: 0,
  display: "till-id",
  wires: [[], []],
  ...more,
});

/** What the examples lack: nodes with every option absent, and displays of several kinds side by side. */
export const SHOP = {
  name: "shop",
  thorough: true,
  nodes: [
    { id: "shop", type: "tab" },
    display("till", { model: "p07303", emulation: "escpos", locale: "en-US" }),
    display("unknown", { locale: "en-GB", currency: "GBP", refresh: "0", goodbye: "Closed" }),
    display("lcd", { model: "lcd", locale: "de-DE", currency: "EUR", keepOnStop: true }),
    display("aedex", { model: "cd7220", emulation: "aedex", locale: "fr-FR", currency: "EUR", baudRate: "19200" }),
    display("pd2100", { model: "pd2100", locale: "en-US", currency: "USD", brightness: "2", welcome: "Hello" }),
    ...["text", "sale", "scroll", "clock", "brightness", "char", "command", "printer"].map((name) => node(name)),
    node("status", { display: "" }),
  ],
};
