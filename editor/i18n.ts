type Translate = (key: string, values?: Record<string, string | number>) => string;

function translator(entry: string): Translate {
  return (key, values) => RED._(`@pole-display/node-red/${entry}:${entry}.${key}`, values);
}

export const t = translator("pole-display");

/** The sidebar has its own catalogue, since it is added before those of the nodes are loaded. */
export const tSidebar = translator("pole-sidebar");

/** A text that only some fields or words have. */
export function optionalText(key: string, values?: object): string | undefined {
  return t(key, { ...values, defaultValue: "" }) || undefined;
}
