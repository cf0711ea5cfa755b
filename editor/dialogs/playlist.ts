import { PLAYLIST } from "../../lib/options";
import { fold } from "../form/layout";
import { screenList, screensOf } from "../widgets/screen-list";
import { typedValue } from "../widgets/typed-value";
import { actionDialog } from "./action";

export const playlist = actionDialog({
  kind: "playlist",
  options: PLAYLIST,
  items: [
    screenList,
    fold("everyScreen", ["timezone", "seconds", "clock", "align", "overflow", "escapes"]),
    fold("more", [typedValue(["json"])]),
  ],
  detail: (node) => String(screensOf(node)?.length || ""),
});
