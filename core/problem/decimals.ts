/** Scaled capacities stay at or below this, so that a bin's sums are exact in a double. */
export const LARGEST_NUMBER = 1e15;

/** Ten to the 22nd is the last power of ten that a double holds exactly. */
const POWERS_OF_TEN: readonly number[] = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** Rounds to 15 significant digits, which drops the noise of a float operation. */
export function tidy(value: number): number {
  return Number.isSafeInteger(value) ? value : Number(value.toPrecision(15));
}

export type Grid = {
  /** The least power of ten that makes every number whole. */
  scale: number;
  capacity: number;
  warnings: string[];
};

/**
 * Finds the decimal grid on which a problem is exact. The finest grid is the capacity's 15th significant digit.
 * A number with digits beyond it is rounded to the nearest grid point (in place, for weights), with a warning.
 */
export function fitGrid(capacity: number, weights: Float64Array): Grid {
  const finest = Math.max(
    0,
    POWERS_OF_TEN.findLastIndex((power) => capacity * power < LARGEST_NUMBER),
  );
  let decimals = 0;
  let roundedCount = 0;
  let example = '';

  const keep = (value: number, row: number): number => {
    const fine = POWERS_OF_TEN[finest];
    // A weight far above the capacity can only be a last item, so it keeps 15 digits of its own.
    const kept = value * fine > LARGEST_NUMBER ? tidy(value) : Math.round(value * fine) / fine;
    if (kept !== value && roundedCount++ === 0) {
      example = `${row < 0 ? 'capacity' : `items[${row}]`} was rounded from ${value} to ${kept}`;
    }
    while (decimals < finest && Math.round(kept * POWERS_OF_TEN[decimals]) / POWERS_OF_TEN[decimals] !== kept) {
      decimals++;
    }
    return kept;
  };

  const keptCapacity = keep(capacity, -1);
  for (let row = 0; row < weights.length; row++) {
    const scale = POWERS_OF_TEN[decimals];
    const weight = weights[row];
    if (Math.floor(weight) !== weight && Math.round(weight * scale) / scale !== weight)
      weights[row] = keep(weight, row);
  }

  const others = roundedCount > 1 ? `, and ${roundedCount - 1} more likewise` : '';
  const warning = `${example}${others}: numbers keep 15 significant digits, and at this capacity ${finest} decimals.`;
  return { scale: POWERS_OF_TEN[decimals], capacity: keptCapacity, warnings: roundedCount > 0 ? [warning] : [] };
}
