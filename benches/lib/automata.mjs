// Pairs of equivalent weighted automata: a random one, and the same in a random other basis.

/** @typedef {bigint[][]} Matrix */

const LETTERS = ["a", "b"];

/**
 * Seeded integers from -bound to bound, by Marsaglia's xorshift.
 * @param {number} seed
 */
function integers(seed) {
  let state = seed;
  return (/** @type {number} */ bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return BigInt(((state >>> 0) % (2 * bound + 1)) - bound);
  };
}

/** @type {(rows: number, columns: number, entry: (row: number, column: number) => bigint) => Matrix} */
const matrix = (rows, columns, entry) =>
  Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => entry(i, j)));

/** @type {(a: Matrix, b: Matrix) => Matrix} */
const product = (a, b) => matrix(a.length, b[0].length, (i, j) => a[i].reduce((sum, x, k) => sum + x * b[k][j], 0n));

/**
 * The inverse over one positive denominator, by Bareiss's elimination without fractions.
 * @param {Matrix} square
 */
function invert(square) {
  const size = square.length;
  let rows = matrix(size, 2 * size, (i, j) => (j < size ? square[i][j] : BigInt(j - size === i)));
  let pivot = 1n;
  for (let k = 0; k < size; k++) {
    const chosen = rows.findIndex((row, i) => i >= k && row[k] !== 0n);
    if (chosen < 0) throw new Error("this seed gives a singular change of basis");
    [rows[k], rows[chosen]] = [rows[chosen], rows[k]];
    const [top, previous] = [rows[k], pivot];
    pivot = top[k];
    rows = rows.map((row, i) => (i === k ? row : row.map((x, j) => (pivot * x - row[k] * top[j]) / previous)));
  }
  const sign = pivot < 0n ? -1n : 1n;
  return { numerators: matrix(size, size, (i, j) => sign * rows[i][size + j]), denominator: sign * pivot };
}

/** @type {(row: bigint[], denominator: bigint, name: string) => string} */
function combination(row, denominator, name) {
  const over = denominator === 1n ? "" : `/${denominator}`;
  const summands = row.flatMap((x, j) => (x === 0n ? [] : [`${x}${over}*${name}${j}`]));
  return summands.join(" + ").replaceAll("+ -", "- ") || "0";
}

/** @type {(name: string, moves: Matrix[], denominator: bigint, finals: Matrix) => string[]} */
const automaton = (name, moves, denominator, finals) =>
  finals.flatMap(([weight], i) => [
    ...LETTERS.map((letter, k) => `${name}${i} -${letter}-> ${combination(moves[k][i], denominator, name)}`),
    `final ${name}${i} = ${weight}`,
  ]);

/**
 * A document with two dense automata and the check that they are equal.
 * @param {number} states
 * @param {"integer" | "rational"} weights Of the second automaton: "integer" takes a basis of determinant 1.
 * @param {number} seed
 */
export function equivalentAutomata(states, weights, seed) {
  const random = integers(seed);
  const moves = LETTERS.map(() => matrix(states, states, () => random(2)));
  const finals = matrix(states, 1, () => random(2));
  /** @type {(side: number) => Matrix} */
  const triangular = (side) => matrix(states, states, (i, j) => (side * (i - j) > 0 ? random(1) : BigInt(i === j)));
  const basis =
    weights === "integer" ? product(triangular(1), triangular(-1)) : matrix(states, states, () => random(2));
  const { numerators: inverse, denominator } = invert(basis);
  const changed = moves.map((move) => product(product(basis, move), inverse));
  return [
    ...automaton("P", moves, 1n, finals),
    ...automaton("Q", changed, denominator, product(basis, finals)),
    `check P0 = ${combination(inverse[0], denominator, "Q")}`,
  ].join("\n");
}
