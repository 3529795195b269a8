export function greatestCommonDivisor(values: Float64Array): number {
  let divisor = 0;
  for (let at = 0; at < values.length && divisor !== 1; at++) {
    for (let rest = values[at]; rest > 0; ) [divisor, rest] = [rest, divisor % rest];
  }
  return divisor || 1;
}
