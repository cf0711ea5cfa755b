import { CORS } from "../../lib/options";
import { dialog } from "../form/dialog";
import { optionalText } from "../i18n";

const paletteLabel = (): string => optionalText("node.cors") ?? "cors";

export const cors = {
  ...dialog({
    options: CORS,
    items: [{ name: "name" }, "url", "origins"],
    summary: (node) => [paletteLabel(), node.text("url")].filter(Boolean).join(": "),
  }),
  paletteLabel,
};
