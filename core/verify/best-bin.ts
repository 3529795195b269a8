// Can one legal bin cost `target` or more? That is a knapsack problem, so quick bounds come first, and the search
// behind them is limited. Only 'no' accepts a certificate, and no shortcut here can turn a 'yes' into a 'no'.
import { type Answer, type Lots, type Means, ON_TOP, ratioAbove, search } from './frontier.ts';

/** `count` copies of an item, in whole numbers. The price and the count are above 0. */
export type Row = { weight: number; price: number; count: number };

/** Limits on a search, in partial bins merged. A check that reaches them all takes about three seconds. */
const GLANCE = 4e6;
const THOROUGH = 1e8;
/** Prices in a few steps keep a few dozen partial bins, however many rows there are. */
const GLANCE_PER_ROW = 64;
const COARSE_ROOM = 2 ** 16;

/** The most that the rows can fill: if all weights are even, so is every load. */
function usableRoom(rows: Row[], room: number): number {
  let divisor = 0;
  for (const { weight } of rows) {
    for (let rest = weight > room ? 0 : weight; rest > 0; ) [divisor, rest] = [rest, divisor % rest];
  }
  return room - (room % (divisor || 1));
}

/** Adds lots of 1, 2, 4, … copies, from which any number up to `count` that fits can be made up. */
function addLots(lots: Lots, row: Row, count: number, room: number): void {
  let left = row.weight > 0 ? Math.min(count, Math.floor(room / row.weight)) : count;
  for (let copies = 1; left > 0; left -= copies, copies *= 2) {
    lots.rows.push(row);
    lots.copies.push(Math.min(copies, left));
  }
}

/** The rows that fit, equal ones merged, with the highest price for their weight first. */
function byRatio(rows: Row[], room: number): Row[] {
  const merged: Row[] = [];
  const sorted = rows
    .filter(({ weight }) => weight <= room)
    .sort((first, second) => second.price / second.weight - first.price / first.weight || second.weight - first.weight);
  for (const row of sorted) {
    const previous = merged.at(-1);
    if (previous?.weight === row.weight && previous.price === row.price) {
      merged[merged.length - 1] = { ...row, count: previous.count + row.count };
    } else merged.push(row);
  }
  return merged;
}

/** Fills a bin greedily, then bounds every bin by the price per weight of the first row that did not fit. */
function byFractions(rows: Row[], room: number, target: bigint): Answer {
  let free = room;
  let greedy = 0n;
  let misfit: Row | undefined;
  for (const row of rows) {
    const copies = row.weight > 0 ? Math.min(row.count, Math.floor(free / row.weight)) : row.count;
    if (copies < row.count) misfit ??= row;
    if (copies > 0) greedy += BigInt(copies) * BigInt(row.price);
    free -= copies * row.weight;
  }
  if (greedy >= target) return 'yes';
  if (!misfit) return 'no';
  // At any rate, a bin costs at most its room at that rate, plus what each item costs beyond its weight at that rate.
  const [ratePrice, rateWeight] = [BigInt(misfit.price), BigInt(misfit.weight)];
  let bound = BigInt(room) * ratePrice;
  for (const { weight, price, count } of rows) {
    const beyond = BigInt(price) * rateWeight - BigInt(weight) * ratePrice;
    if (beyond > 0n) bound += beyond * BigInt(count);
  }
  return bound < target * rateWeight ? 'no' : 'unknown';
}

function searchClosed(given: Row[], givenRoom: number, target: bigint, means: Means): Answer {
  const room = usableRoom(given, givenRoom);
  const rows = byRatio(given, room);
  const answer = byFractions(rows, room, target);
  if (answer !== 'unknown') return answer;
  // No two items above half the room share a bin, so each starts a partial bin of its own.
  const starts = rows.filter(({ weight }) => 2 * weight > room);
  const lots: Lots = { rows: [], copies: [] };
  for (const row of rows) if (2 * row.weight <= room) addLots(lots, row, row.count, room);
  return search(starts, lots, room, target, means);
}

function searchOrdered(rows: Row[], givenRoom: number, target: bigint, means: Means): Answer {
  const room = usableRoom(rows, givenRoom);
  const goal = Number(target);
  const lots: Lots = { rows: [], copies: [] };
  let needed = 0;
  let ratio = 0;
  for (const row of rows) {
    // One copy goes on top of the earlier rows and of its own other copies. After that it may go inside too.
    const rowRatio = row.weight > room ? 0 : ratioAbove(row);
    if (row.count > 1) ratio = Math.max(ratio, rowRatio);
    addLots(lots, row, row.count - 1, room);
    const fallsShort = room * ratio + row.price < goal;
    if (!fallsShort) {
      lots.rows.push(row);
      needed = lots.copies.push(ON_TOP);
    }
    addLots(lots, row, 1, room);
    ratio = Math.max(ratio, rowRatio);
  }
  lots.rows.length = needed;
  return search([], lots, room, target, means);
}

function glanceAt(rows: Row[]): Means {
  return { work: GLANCE + GLANCE_PER_ROW * rows.length, lists: [] };
}

function decide(searchRule: typeof searchClosed, rows: Row[], room: number, target: bigint, glance: Means): Answer {
  const answer = searchRule(rows, room, target, glance);
  if (answer !== 'unknown') return answer;
  if (room > COARSE_ROOM) {
    // Rounding weights down keeps every legal bin legal, and leaves fewer loads to tell apart.
    const unit = Math.ceil(room / COARSE_ROOM);
    const coarse = rows.map((row) => ({ ...row, weight: row.weight > room ? room : Math.floor(row.weight / unit) }));
    if (searchRule(coarse, Math.floor(room / unit), target, { ...glance, work: THOROUGH / 2 }) === 'no') return 'no';
  }
  return searchRule(rows, room, target, { ...glance, work: THOROUGH });
}

/** For a bin whose items weigh at most `room` together. */
export function closedBinReaches(rows: Row[], room: number, target: bigint): Answer {
  return decide(searchClosed, rows, room, target, glanceAt(rows));
}

/** For a bin whose latest item is free of weight, and whose others weigh at most `room` together. */
export function orderedBinReaches(rows: Row[], room: number, target: bigint): Answer {
  // Most certificates hold even if the dearest item may top any bin.
  const dearest = rows.reduce((most, { price }) => Math.max(most, price), 0);
  const glance = glanceAt(rows);
  const anyOrder = searchClosed(rows, room, target - BigInt(dearest), glance);
  return anyOrder === 'no' ? 'no' : decide(searchOrdered, rows, room, target, glance);
}
