/** The cells of each line, from the top. */
export type Widths = readonly number[];

/** The size of a model that states none. */
export const USUAL_WIDTHS: Widths = [20, 20];

export const columnsOf = (widths: Widths): number => Math.max(...widths);
export const linesOf = (widths: Widths): number => widths.length;
export const cellsOf = (widths: Widths): number => widths.reduce((sum, width) => sum + width, 0);
