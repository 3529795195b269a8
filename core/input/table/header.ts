import { isAmount } from '../amounts/amount.ts';
import type { Cell, Settings } from '../types.ts';
import { countRank, labelRank, weightRank, wordsOf } from './words.ts';

/** How far down a header is looked for. */
const HEADER_REACH = 60;
/** How many of a row's cells are looked at. */
const HEADER_WIDTH = 500;

/** A header that names the weight scores at least this. */
const WEIGHT_SCORE = 4;

export const filledCells = (row: Cell[]): Cell[] => row.filter((cell) => cell !== '');

/** The column whose header is `name`: as typed, else in any case and spelling, else without its unit. */
export function findNamed(header: Cell[], name: string | number): number {
  const wanted = wordsOf(name).join(' ');
  const tests = [
    (cell: string) => cell === String(name).trim(),
    (cell: string) => wanted !== '' && wordsOf(cell).join(' ') === wanted,
    (cell: string) => wanted !== '' && wordsOf(cell.split(/[([]/)[0]).join(' ') === wanted,
  ];
  return tests.map((test) => header.findIndex((cell) => test(String(cell)))).find((column) => column >= 0) ?? -1;
}

/** How much a row looks like a header, or -1 if it is data. */
function headerScore(row: Cell[], { weight, label, count }: Settings): number {
  const texts = row.filter((cell) => cell !== '' && !isAmount(cell));
  const names = (name?: string | number) => name !== undefined && findNamed(texts, name) >= 0;
  const roles = [
    names(weight) || texts.some(weightRank),
    names(count) || texts.some(countRank),
    names(label) || texts.some((cell) => labelRank(cell) && !weightRank(cell)),
  ];
  const score = WEIGHT_SCORE * Number(roles[0]) + Number(roles[1]) + Number(roles[2]);
  if (texts.length === filledCells(row).length) return score;
  // A header may hold numbers, as in "Job, 2025, 2026", but then it must be unmistakable.
  if (Number(weight) > row.length && findNamed(row, weight ?? '') >= 0) return WEIGHT_SCORE + score;
  const isBare = (cell: Cell) => wordsOf(cell.toString().split(/[([]/)[0]).length === 1;
  return score > WEIGHT_SCORE && texts.some((cell) => isBare(cell) && weightRank(cell) > 1) ? score : -1;
}

/** The row that names the columns, or -1. Titles, export details and group names may stand above it. */
export function findHeader(
  rows: Cell[][],
  settings: Settings,
): { row: number; namesWeight: boolean; isKnown: boolean } {
  let best = { row: -1, score: -1, width: 0 };
  let dataRows = 0;
  for (const [row, wholeRow] of rows.slice(0, HEADER_REACH).entries()) {
    const cells = wholeRow.slice(0, HEADER_WIDTH);
    const score = headerScore(cells, settings);
    const width = filledCells(cells).length;
    if (score < 0) {
      dataRows++;
      continue;
    }
    // A title is one cell, so any wider row beats it, whatever words it has.
    const beatsTitle = best.width === 1 && width > 1 && dataRows === 0;
    const isBetter =
      score > best.score ? width >= best.width || score >= WEIGHT_SCORE : score === best.score && width > best.width;
    const mayFollowData =
      score >= WEIGHT_SCORE && row < rows.length - 1 && (best.score < WEIGHT_SCORE || width > best.width);
    const isTitleLike = width === 1 && best.width > 1;
    const replacesTitle = width === 1 && best.width === 1 && score >= WEIGHT_SCORE && dataRows === 0;
    if (isTitleLike || !(beatsTitle || replacesTitle || isBetter)) continue;
    if (dataRows === 0 || mayFollowData) best = { row, score, width };
  }
  return { row: best.row, namesWeight: best.score >= WEIGHT_SCORE, isKnown: best.score > 0 };
}
