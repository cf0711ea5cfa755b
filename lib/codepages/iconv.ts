import { createRequire } from "node:module";
import type * as Iconv from "iconv-lite";

let loaded: typeof Iconv | undefined;

/** iconv-lite, loaded on first use so that it does not slow Node-RED's start. */
export function iconv(): typeof Iconv {
  return (loaded ??= createRequire(__filename)("iconv-lite") as typeof Iconv);
}
