export const SYMBOLS = `
€
..###
.#...
####.
.#...
####.
.#...
..###
`;
