import { flag, object, type OptionTable } from "./option";

export const LANES = {
  defaults: {
    ...object,
    nodeOnly: true,
    about: "Options of [pole-display](nodes/pole-display.md) for every lane whose row leaves them empty",
  },
  remember: {
    ...flag,
    inNewNodes: true,
    nodeOnly: true,
    about: "Keeps the list through deploys and restarts. It is also the default for each lane's own `remember`",
  },
} satisfies OptionTable;
