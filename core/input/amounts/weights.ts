import { badCell } from '../faults.ts';
import type { Cell, Column, Settings } from '../types.ts';
import { EXACT_DIGITS, roundingWarning } from './digits.ts';
import { numberReader, type Quantity } from './numbers.ts';
import { commonUnit, HOUR, isCurrency, isUnknown, METRE, MINUTE, ratio, SECOND, type Unit } from './units.ts';

export type Weights = { weights: number[]; capacity?: number; unit?: string };

/** What the file says around its weights. */
export type Surroundings = { headerUnit?: Unit; delimiter?: string; capacity?: { cell: Cell; line: number } };

/** A quantity with its place. Of the cells that are written alike, the first stands for all. */
type Sample = Quantity & { cell: Cell; line: number };

/** From here on, a bare capacity beside times could as well be minutes as hours. */
const LEAST_MINUTES = 60;

/** No family has this many units. Stopping here keeps a column of codes from filling the memory. */
const MOST_KINDS = 100;

const leadOf = ({ lead, unit }: Quantity) => lead ?? unit;

/** Settles what only the neighbours can tell: whether "m" is minutes, and whether 3:45 is minutes and seconds. */
function settleTimes(samples: Sample[], header?: Unit): Unit | undefined {
  const isTime = [header, ...samples.map(({ unit }) => unit)].some((unit) => unit?.family === 'time');
  const headerUnit = isTime && header === METRE ? MINUTE : header;
  for (const sample of samples) {
    if (isTime && sample.unit === METRE) sample.unit = MINUTE;
  }
  const isSmall = headerUnit === MINUTE || headerUnit === SECOND;
  if (isSmall && samples.some(({ isShortClock }, at) => isShortClock && at > 0)) {
    for (const sample of samples) if (sample.isShortClock) Object.assign(sample, { unit: SECOND, lead: MINUTE });
  }
  return headerUnit;
}

function rejectMixedFamilies(written: Sample[], capacity: Sample, header?: Unit): void {
  const first = written[0]?.unit ?? header;
  const stranger = [...written, capacity].find(({ unit }) => unit && first && unit.family !== first.family);
  if (stranger) {
    const mend = `That cannot be converted to ${first?.name}, the unit of the ${written.length ? 'first weight' : 'header'}. Use one unit throughout.`;
    throw badCell('mixed_units', stranger === capacity ? 'capacity' : 'weight', stranger.cell, stranger.line, mend);
  }
  if (!first && isUnknown(capacity.unit)) {
    throw badCell('invalid_capacity', 'capacity', capacity.cell, capacity.line, 'Give a number, such as 8 or 8:00.');
  }
}

/** The unit of weights that have none, where no header names one. */
function unitOfBareWeights(bare: Sample, written: Sample[], warnings: string[]): Unit | undefined {
  const [{ unit, cell, line }] = written;
  if (isUnknown(unit))
    throw badCell('invalid_weight', 'weight', cell, line, 'Write the number alone, as in the other rows.');
  if (written.some((other) => other.lead || other.unit?.size !== unit?.size)) {
    const mend = `It has no unit, but line ${line} has "${cell}". Give it a unit, or name one in the header.`;
    throw badCell('ambiguous_unit', 'weight', bare.cell, bare.line, mend);
  }
  if (!isCurrency(unit))
    warnings.push(`Weights with no unit, as on line ${bare.line}, were taken to be in ${unit?.name}.`);
  return unit;
}

/** The unit of a capacity that has none, where no header names one. */
function unitOfBareCapacity({ value, cell, line }: Sample, written: Sample[]): Unit | undefined {
  const leads = written.map(leadOf) as Unit[];
  const isUniform = leads.every(({ size }) => size === leads[0].size);
  const hasHours = leads.includes(HOUR) && (!isUniform || written.some(({ lead }) => lead));
  if (hasHours ? value < LEAST_MINUTES : isUniform) return hasHours ? HOUR : leads[0];
  const names = new Set([...leads, ...written.map(({ unit }) => unit)].map((unit) => `"${value} ${unit?.name}"`));
  const mend = `Beside these weights it needs a unit: write ${[...names].join(' or ')}.`;
  throw badCell('ambiguous_unit', 'capacity', cell, line, mend);
}

/** Bare weights take the capacity's unit. Against 8:00 that is hours, unless they look like minutes. */
function unitFromCapacity(capacity: Sample, values: number[], warnings: string[]): Unit | undefined {
  const { lead, unit, value, cell, line } = capacity;
  if (!lead || !unit) return unit;
  if (values.filter((weight) => weight * ratio(lead, unit) > value).length > values.length / 2) {
    const mend = `The weights have no unit, and most are too large to be in ${lead.name}. Give it in their unit, such as ${value}.`;
    throw badCell('ambiguous_unit', 'capacity', cell, line, mend);
  }
  warnings.push(`The weights have no unit, and were taken to be in ${lead.name}.`);
  return lead;
}

function convert(value: number, from: Unit, to: Unit): { value: number; isExact: boolean } {
  const raw = (value * from.size) / to.size;
  const tidy = Number.isSafeInteger(raw) ? raw : Number(raw.toPrecision(EXACT_DIGITS));
  return { value: tidy, isExact: Math.abs(tidy - raw) <= 4 * Number.EPSILON * raw };
}

/** The weights keep their unit if the capacity is a short decimal in it: 7:30 is 7.5 h, but 7:20 needs minutes. */
function answerUnit(samples: Sample[], capacity: Sample): Unit | undefined {
  const units = samples.flatMap(({ unit }) => unit ?? []);
  if (units.length === 0 || !capacity.unit) return units.length ? commonUnit(units) : capacity.unit;
  const unit = commonUnit(units);
  const { value } = convert(capacity.value, capacity.unit, unit);
  return value === Number(value.toPrecision(EXACT_DIGITS - 4)) ? unit : commonUnit([...units, capacity.unit]);
}

function describeUnits(samples: Sample[], unit: Unit, capacity?: number): string | undefined {
  const others = samples.flatMap((sample) => [sample.lead ?? [], sample.unit ?? []].flat());
  const rates = others
    .filter(({ size }) => size > unit.size)
    .map((from) => `1 ${from.name} = ${ratio(from, unit)} ${unit.name}`);
  if (isUnknown(unit)) return `"${unit.name}" is not a known unit. The capacity is taken to be in it too.`;
  if (others.every(({ size }) => size === unit.size)) return undefined;
  const clock = samples.find(({ isShortClock }) => isShortClock);
  const reading = clock
    ? `"${clock.cell}" was read as ${clock.lead === HOUR ? 'hours:minutes' : 'minutes:seconds'}. `
    : '';
  const conversions = rates.length ? ` (${[...new Set(rates)].join(', ')})` : '';
  const limit = capacity === undefined ? '' : `, with a capacity of ${capacity} ${unit.name}`;
  return `${reading}The answer is in ${unit.name}${conversions}${limit}.`;
}

/** Reads a column of weights and the capacity, and brings them to one unit without loss. */
export function readWeights(
  { cells, lines }: Column,
  around: Surroundings,
  settings: Settings,
  warnings: string[],
): Weights {
  const read = numberReader({ decimal: settings.decimal, witnesses: cells, delimiter: around.delimiter }, warnings);
  const kinds = new Map<string, Sample>();
  const values: number[] = new Array(cells.length);
  const kindOfRow = cells.map((cell, row) => {
    const quantity = read(cell, 'weight', lines[row]);
    const { unit, lead, isShortClock } = quantity;
    const key = unit ? `${unit.name} ${lead?.name} ${isShortClock}` : '';
    values[row] = quantity.value;
    if (!kinds.has(key)) kinds.set(key, { ...quantity, cell, line: lines[row] });
    if (kinds.size > MOST_KINDS) throw badCell('mixed_units', 'weight', cell, lines[row], 'Use one unit throughout.');
    return kinds.get(key) as Sample;
  });

  const given = settings.capacity === undefined ? around.capacity : { cell: settings.capacity, line: 0 };
  const capacity: Sample = given
    ? { ...given, ...read(given.cell, 'capacity', given.line) }
    : { cell: '', line: 0, value: 0 };
  const samples = [...kinds.values()];
  const written = samples.filter(({ unit }) => unit);
  const named = settleTimes([capacity, ...samples], around.headerUnit);
  const header = written.length && written[0].unit?.family !== named?.family ? undefined : named;
  const bare = kinds.get('');
  if (bare && written.length && !header) bare.unit = unitOfBareWeights(bare, written, warnings);
  rejectMixedFamilies(written, capacity, header);
  if (bare) bare.unit ??= header ?? unitFromCapacity(capacity, values, warnings);
  if (given) capacity.unit ??= header ?? unitOfBareCapacity(capacity, written);

  const unit = answerUnit(samples, capacity);
  let rounding: string | undefined;
  const inUnit = (value: number, from: Unit | undefined, cell: Cell): number => {
    if (!from || !unit || from.size === unit.size) return value;
    const converted = convert(value, from, unit);
    if (!converted.isExact) rounding ??= roundingWarning(cell, converted.value);
    return converted.value;
  };
  for (let row = 0; row < values.length; row++) values[row] = inUnit(values[row], kindOfRow[row].unit, cells[row]);
  const limit = given && inUnit(capacity.value, capacity.unit, capacity.cell);
  const description = unit && describeUnits([...samples, capacity], unit, limit);
  warnings.push(...[description ?? [], rounding ?? []].flat());
  return { weights: values, capacity: limit, unit: unit?.name };
}
