import { hex } from "../../common/bytes";
import { adm, admBasics } from "../sets/adm";
import { aedex } from "../sets/aedex";
import { cd5220 } from "../sets/cd5220";
import { dsp800 } from "../sets/dsp800";
import { EPSON_GLYPHS, EPSON_PAGES, escpos, ESCPOS_PAINTING } from "../sets/escpos";
import { logicControls } from "../sets/logic-controls";
import { pos7300 } from "../sets/pos7300";
import { futaba, noritake } from "../sets/posiflex";
import { utcEnhanced, utcStandard } from "../sets/utc";
import type { Dialect, Model } from "../types";
import { P07303_FONTS, P07303_LETTERED_PAGES, P07303_PAGES } from "./p07303";

/** A clone may have no other page, so one is used only when `codePage` names it. */
const onCp437 = (dialect: Dialect): Dialect => ({ ...dialect, defaultPage: "cp437" });

const { greek, cp862, cp1251, cp1255, cp1257 } = P07303_PAGES;

/** For a display of unknown make: only what the manuals of each set agree on. */
export const generic: Model = {
  title: "Any other display",
  update: "lines",
  sizes: ["20x2", "20x4", "16x2", "40x2"],
  emulations: {
    escpos: onCp437({
      ...escpos(),
      painting: { ...ESCPOS_PAINTING, hideCursor: { bytes: hex("1F 43 00"), mayPrint: 0x43 } },
      pages: { lead: "1B 74", codes: { ...EPSON_PAGES, greek, cp862, cp1251, cp1255, cp1257 } },
      glyphs: EPSON_GLYPHS,
      assumed: [
        "Pages are numbered as by Epson, or else as on the P07303. Any other page needs `codePageNumber`.",
        "`1F 43 00` hides the cursor. A display that lacks it may print `C`, so it is sent before the opening's clear. After a refresh it is sent once more: at a cell that shows `C`, or else at the next cell that changes.",
      ],
    }),
    cd5220: onCp437({
      ...cd5220(20),
      pages: { lead: "1B 63", codes: P07303_LETTERED_PAGES },
      assumed: [
        "It has the commands of the three VFD manuals, with the P07303's page letters. An LCD needs the `lcd` model.",
      ],
    }),
    pos7300: onCp437({ ...pos7300(0), ...P07303_FONTS }),
    dsp800,
    "utc-standard": utcStandard,
    "utc-enhanced": utcEnhanced,
    aedex,
    adm787: admBasics,
    adm788: adm,
    noritake: onCp437(noritake),
    futaba: onCp437(futaba),
    "logic-controls": logicControls,
  },
  assumed: [
    "`ESC = n` takes a binary n.",
    "With another `size`, columns, lines and cells are numbered in the same way as on 20x2.",
  ],
};
