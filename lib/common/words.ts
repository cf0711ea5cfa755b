/** The words that options choose from. They stand here, below all that uses them, so that the editor can have them too. */

/** From the lowest to the highest. */
export const LAYERS = ["idle", "main", "alert"] as const;
export type Layer = (typeof LAYERS)[number];

export const ALIGNMENTS = ["left", "center", "right"] as const;
export type Alignment = (typeof ALIGNMENTS)[number];

export const OVERFLOWS = ["wrap", "cut", "scroll"] as const;
export type Overflow = (typeof OVERFLOWS)[number];

export const DIRECTIONS = ["left", "right", "up", "down"] as const;
export type Direction = (typeof DIRECTIONS)[number];

export const PARITIES = ["none", "even", "odd"] as const;
export const FLOW_CONTROLS = ["none", "rtscts", "dsr"] as const;
