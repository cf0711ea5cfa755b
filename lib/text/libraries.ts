/* eslint-disable @typescript-eslint/no-require-imports -- Most shops never need these, so each is loaded on first use. */
import type bidiFactory from "bidi-js";
import type * as Transliteration from "transliteration";
import { lazy } from "../common/cached";

const transliteration = lazy(() => require("transliteration") as typeof Transliteration);

export const romanise = (text: string): string => transliteration().transliterate(text);

export const bidiAlgorithm = lazy(() => (require("bidi-js") as typeof bidiFactory)());
