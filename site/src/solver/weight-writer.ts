/** The unit in which core counts times that were written as 1:30. */
export type Clock = 'min' | 's';

/** The unit, if the reader wrote times on the clock and so expects them back that way. */
export function clockOf(unit: string | undefined, typed: string): Clock | undefined {
  return (unit === 'min' || unit === 's') && /\d:\d\d/.test(typed) ? unit : undefined;
}

/** Writes weights as numbers, or as 1:30 and 1:30:15. A fraction of the unit stays a number, so nothing is rounded. */
export function weightWriter(clock?: Clock): (weight: number) => string {
  const sixtieths = (count: number, write: (rest: number) => string): string =>
    `${write(Math.floor(count / 60))}:${String(count % 60).padStart(2, '0')}`;
  const minutes = (count: number): string => sixtieths(count, String);
  if (!clock) return String;
  return (weight) => (weight % 1 ? `${weight} ${clock}` : clock === 's' ? sixtieths(weight, minutes) : minutes(weight));
}
