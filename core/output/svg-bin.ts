import type { PackedItem } from '../types.ts';
import { CHARACTER_WIDTH, plural, shorten, tag, text, tooltip } from './svg-text.ts';

export type DrawnItem = PackedItem & {
  /** Marks the bin's overflow item before the bin is full. It is drawn resting on the capacity line. */
  overflow?: boolean;
  /** Outlines the item. */
  highlight?: boolean;
};

export type DrawnBin = { items: readonly DrawnItem[]; load?: number; overflow?: number; highlight?: boolean };

/** Where one column stands, in pixels. `height` is the capacity's and `headroom` the space above the line. */
export type Column = { x: number; floor: number; width: number; height: number; headroom: number };

/** What all columns of a drawing share. `copies` counts each row's copies drawn so far. */
export type Sheet = { capacity: number; format: (weight: number) => string; copies: number[] };

/** A run of neighbours too thin to see is one block. */
type Block = { item: DrawnItem; position: number; count: number; weight: number };

const THIN = 4;
const MOST_SEPARATE_ITEMS = 24;
const LINE_HEIGHT = 13;
const BOLD = { 'font-weight': 600 };
const OUTLINE = { class: 'ob-lit', fill: 'none', stroke: 'currentColor', 'stroke-width': 2 };

/** Sums of decimals are only shown, never compared for legality, so dropping the float noise is enough. */
export const tidy = (value: number): number => Number(value.toPrecision(15));

export function loadOf(bin: DrawnBin): number {
  return bin.load ?? bin.items.reduce((sum, item) => tidy(sum + item.weight), 0);
}

/** The weight that the column shows above the line. */
export function peakOf(bin: DrawnBin, capacity: number): number {
  return Math.max(loadOf(bin) - capacity, bin.items.find((item) => item.overflow)?.weight ?? 0);
}

function toBlocks(items: readonly DrawnItem[], thinWeight: number): Block[] {
  const blocks: Block[] = [];
  let run: Block | undefined;
  items.forEach((item, position) => {
    const thin = items.length > MOST_SEPARATE_ITEMS && item.weight < thinWeight && position < items.length - 1;
    if (thin && run) {
      run.count++;
      run.weight = tidy(run.weight + item.weight);
    } else {
      const block = { item, position, count: 1, weight: item.weight };
      blocks.push(block);
      run = thin ? block : undefined;
    }
  });
  return blocks;
}

/** The label with its place in the loading order, and the weight: as much of them as the space takes. */
function caption(order: string, label: string | undefined, weight: string, width: number, top: number, height: number) {
  if (height < LINE_HEIGHT) return '';
  const y = top + height / 2 + 4;
  if (!label) return text(width / 2, y, shorten(weight, width));
  const indent = 9 + order.length * 6;
  const space = width - indent - 2;
  const lift = height < 30 ? 0 : 7;
  const fitsBeside = (label.length + weight.length + 1) * CHARACTER_WIDTH < space;
  return tag(
    'g',
    { 'text-anchor': 'start' },
    text(5, y - lift, order, { 'font-size': 9, opacity: 0.75 }) +
      text(indent, y - lift, shorten(label, space), BOLD) +
      (lift ? text(indent, y + lift, shorten(weight, space)) : '') +
      (!lift && fitsBeside ? text(width - 5, y, weight, { 'text-anchor': 'end' }) : ''),
  );
}

/** The items of one bin, from the floor up in loading order. */
function drawItems(bin: DrawnBin, { x, floor, width, height, headroom }: Column, sheet: Sheet): string {
  const { capacity, format, copies } = sheet;
  const pixels = (weight: number): number => Math.min((weight / capacity) * height, height + headroom);
  let level = 0;
  let drawn = '';
  for (const { item, position, count, weight } of toBlocks(bin.items, (capacity * THIN) / height)) {
    const bottom = item.overflow ? Math.max(level, capacity) : level;
    level = tidy(bottom + weight);
    const top = pixels(level);
    const tall = Math.max(top - pixels(bottom) - 1.5, 1);
    const spills = item.overflow || level > capacity;
    const above = spills ? Math.min(tall, Math.max(top - height, 1)) : 0;
    const below = tall - above;
    // The caption keeps to the larger side of the capacity line, where that is large enough.
    const side = Math.max(above, below) < LINE_HEIGHT ? [0, tall] : above > below ? [0, above] : [above, below];
    const isCutShort = (level / capacity) * height > top + 1;
    const single = count === 1;
    const label = single ? item.label : plural(count, 'item');
    const amount = format(weight);
    const order = `${position + 1}`;
    const copy = copies[item.index] ?? 0;
    copies[item.index] = copy + 1;
    const box = { width, height: tall, rx: 3 };
    const zigzag = { d: `M0 9${'l4-4 4 4'.repeat(width / 8)}`, fill: 'none', stroke: '#fff', 'stroke-width': 2 };
    drawn += tag(
      'g',
      {
        transform: `translate(${Math.round(x)} ${(floor - top).toFixed(1)})`,
        'data-item': single && item.index,
        'data-key': single && `${item.index}-${copy}`,
        'data-overflow': spills && '',
      },
      tooltip(`${order}. ${label ?? `Item ${item.index + 1}`}: ${amount}`) +
        tag('rect', { class: spills ? 'ob-last' : 'ob-item', fill: spills ? '#fddcc0' : '#8fd5ce', ...box }) +
        (spills ? tag('rect', { class: 'ob-over', fill: '#f8a262', ...box, height: above }) : '') +
        (isCutShort ? tag('path', zigzag) : '') +
        (item.highlight ? tag('rect', { ...OUTLINE, ...box }) : '') +
        caption(order, label, amount, width, side[0], side[1]),
    );
  }
  return tag('g', { class: 'ob-ink', fill: '#14232a' }, drawn);
}

/** One column: a bin, standing for all the bins at `places`, with its overflow above it and its name and load below. */
export function drawBin(bin: DrawnBin, places: number[], column: Column, sheet: Sheet): string {
  const { x, floor, width, height, headroom } = column;
  const { capacity, format } = sheet;
  const middle = x + width / 2;
  const line = floor - height;
  // Rounding at the capacity's precision drops the noise that a difference of two decimals has.
  const overflow = bin.overflow ?? Number((loadOf(bin) - capacity).toFixed(Math.max(0, 12 - Math.log10(capacity))));
  const showsOverflow = overflow > 0 && !bin.items.some((item) => item.overflow);
  const peak = line - Math.min((overflow / capacity) * height, headroom);
  const well = { x: x - 2, y: line, width: width + 4, height: height + 1, rx: 4 };
  return tag(
    'g',
    { 'data-bin': places[0], 'data-count': places.length },
    tooltip(`Bin ${places.map((place) => place + 1).join(', ')}`) +
      tag('rect', { class: 'ob-bin', ...well, fill: '#7f9799', 'fill-opacity': 0.14 }) +
      (bin.highlight ? tag('rect', { ...OUTLINE, ...well }) : '') +
      drawItems(bin, column, sheet) +
      (showsOverflow ? text(middle, peak - 6, `+${format(overflow)}`, BOLD) : '') +
      text(middle, floor + 17, places.length > 1 ? `× ${places.length}` : `Bin ${places[0] + 1}`, BOLD) +
      text(middle, floor + 32, format(loadOf(bin)), { opacity: 0.75 }),
  );
}
