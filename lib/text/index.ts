export { BLANK_CELL, type Cell, encodeLetters, romCode } from "./cells";
export { fontCharacters, glyphFor } from "./font";
export { graphemes } from "./graphemes";
export { countriesOf, pagesOf, type Pair, pairsOf } from "./pairs";
export { glyphLayoutsOf, type Repertoire, repertoireOf, type RepertoireSettings, romOnly } from "./repertoire";
export { type Allotment, samePattern, type Slot } from "./slots";
export { BLANK, type Letter, lossesOf, type Replacement, type Speller, textOf } from "./spell";
export { chooseTypeface, draftSpeller, type TypeCase, type Typeface } from "./typeface";
export { visualOrder } from "./visual-order";
