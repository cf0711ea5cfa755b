// The nodes that act on the device itself, or report on it.
import * as check from "../form/checks";
import { kept } from "../form/parts";
import { dotGrid } from "../widgets/dot-grid";
import { typedValue } from "../widgets/typed-value";
import { actionDialog } from "./action";
import { choice, flag, words } from "./fields";

export const brightness = actionDialog({
  kind: "brightness",
  items: [
    typedValue(["num", "str", "json"]),
    { ...choice("unit", "level", ["level", "percent"]), key: "brightnessUnit" },
    { name: "blink", key: "blinkGlass", check: check.boolean, choices: () => words("blink", ["", "true", "false"]) },
    kept("level", "percent"),
  ],
  detail: (node) => (["num", "str"].includes(node.text("valueType")) ? node.text("value").slice(0, 20) : ""),
});

export const char = actionDialog({
  kind: "char",
  items: [{ name: "char", check: check.character }, dotGrid, typedValue(["json"])],
  detail: (node) => node.text("char"),
});

const ENCODINGS = ["cp437", "cp850", "cp852", "cp858", "cp866", "windows-1250", "windows-1251", "windows-1252", "utf8"];

export const printer = actionDialog({
  kind: "printer",
  items: [typedValue(["lines", "bin"]), { name: "encoding", standard: "cp437", suggestions: () => ENCODINGS }],
});

export const status = actionDialog({ kind: "status", outputs: ["status", "bytes"], items: [flag("watch")] });
