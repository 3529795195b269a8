/** Any decimal with this many digits survives the trip through a double. */
export const EXACT_DIGITS = 15;

function significantDigits(text: string): string {
  return /[1-9](\d*[1-9])?/.exec(text.split(/e/i)[0].replace('.', ''))?.[0] ?? '';
}

/** Whether `Number(text)` prints as another number than `text`, which is digits with a point and an exponent at most. */
export function losesDigits(text: string): boolean {
  if (text.length <= EXACT_DIGITS && !/e/i.test(text)) return false;
  return significantDigits(text) !== significantDigits(String(Number(text)));
}

export function roundingWarning(text: string | number, value: number): string {
  return `${String(text).slice(0, 60)} has more digits than can be kept, and was rounded to ${value}. So was any other such number.`;
}
