import type * as Iconv from "iconv-lite";

let loaded: typeof Iconv | undefined;

/** iconv-lite, loaded on first use so that it does not slow Node-RED's start. */
export const iconv = (): typeof Iconv => (loaded ??= require("iconv-lite") as typeof Iconv);
