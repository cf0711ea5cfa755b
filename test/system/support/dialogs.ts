/** Flows and locators for the tests of the dialogs. */

export const TAB = { id: "tab", type: "tab", label: "Till" };

export const padded = (...lines) => lines.map((line) => line.padEnd(20));
export const node = (id, kind, properties = {}) => ({
  id,
  type: `pole-${kind}`,
  z: "tab",
  x: 300,
  y: 100,
  ...properties,
});
export const inject = (to, payload) => ({
  ...{ id: "inject", type: "inject", z: "tab", x: 120, y: 100, wires: [to] },
  ...{ props: [{ p: "payload" }], payload, payloadType: "str", repeat: "" },
});
export const field = (form, label) => form.getByLabel(label, { exact: true }).filter({ visible: true });
export const valuesOf = (select) =>
  select.locator("option").evaluateAll((options) => options.map(({ value }) => value));
