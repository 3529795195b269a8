import type { PackedItem } from '../types.ts';
import { CHARACTER_WIDTH, escapeXml, plural, shorten, tag } from './svg-text.ts';

export type DrawnItem = PackedItem & {
  /** Marks the bin's overflow item before the bin is full. It is drawn resting on the capacity line. */
  overflow?: boolean;
  /** Outlines the item. */
  highlight?: boolean;
};

export type DrawnBin = { items: readonly DrawnItem[]; load?: number; overflow?: number; highlight?: boolean };

/** Where one column stands, in pixels. `height` is the capacity's and `headroom` the space above the line. */
export type Column = { x: number; floor: number; width: number; height: number; headroom: number };

/** A run of neighbours too thin to see is one block. */
type Block = { item: DrawnItem; position: number; count: number; weight: number };

const THIN = 4;
const MOST_SEPARATE_ITEMS = 24;
const LONGEST_TOOLTIP = 600;

/** Sums of decimals are only shown, never compared for legality, so dropping the float noise is enough. */
export const tidy = (value: number): number => Number(value.toPrecision(15));

export function loadOf(bin: DrawnBin): number {
  return bin.load ?? tidy(bin.items.reduce((sum, item) => sum + item.weight, 0));
}

function toBlocks(items: readonly DrawnItem[], thinWeight: number): Block[] {
  const blocks: Block[] = [];
  let run: Block | undefined;
  items.forEach((item, position) => {
    const thin = items.length > MOST_SEPARATE_ITEMS && item.weight < thinWeight && position < items.length - 1;
    if (thin && run) {
      run.count++;
      run.weight += item.weight;
    } else {
      const block = { item, position, count: 1, weight: item.weight };
      blocks.push(block);
      run = thin ? block : undefined;
    }
  });
  return blocks;
}

/** The label with its place in the loading order, and the weight: as much of them as the block has space for. */
function caption(order: string, label: string | undefined, weight: string, width: number, height: number): string {
  if (height < 13) return '';
  const y = height / 2 + 4;
  if (!label) return tag('text', { x: width / 2, y }, escapeXml(shorten(weight, width)));
  const twoLines = height >= 32;
  const indent = 9 + order.length * 6;
  const weightWidth = twoLines ? 0 : (weight.length + 1) * CHARACTER_WIDTH;
  const showsWeight = width - indent - weightWidth > 44;
  const top = twoLines ? y - 7 : y;
  const name = escapeXml(shorten(label, width - indent - 2 - (showsWeight ? weightWidth : 0)));
  return tag(
    'g',
    { 'text-anchor': 'start' },
    tag('text', { x: 5, y: top, 'font-size': 9, opacity: 0.7 }, order) +
      tag('text', { x: indent, y: top, 'font-weight': 600 }, name) +
      (twoLines
        ? tag('text', { x: indent, y: y + 7 }, escapeXml(shorten(weight, width - indent)))
        : showsWeight
          ? tag('text', { x: width - 5, y, 'text-anchor': 'end' }, escapeXml(weight))
          : ''),
  );
}

/** The items of one bin, from the floor up in loading order. `copies` counts each row's copies drawn so far. */
export function drawItems(
  bin: DrawnBin,
  { x, floor, width, height, headroom }: Column,
  capacity: number,
  format: (weight: number) => string,
  copies: number[],
): string {
  const pixels = (weight: number): number => Math.min((weight / capacity) * height, height + headroom);
  let level = 0;
  let drawn = '';
  for (const { item, position, count, weight } of toBlocks(bin.items, (capacity * THIN) / height)) {
    const bottom = item.overflow ? Math.max(level, capacity) : level;
    level = tidy(bottom + weight);
    const top = pixels(level);
    const tall = Math.max(top - pixels(bottom) - 1.5, 1);
    const spills = item.overflow || level > capacity;
    const single = count === 1;
    const label = single ? item.label : plural(count, 'item');
    const amount = format(single ? weight : tidy(weight));
    const order = `${position + 1}`;
    const copy = copies[item.index] ?? 0;
    copies[item.index] = copy + 1;
    const box = { width, height: tall, rx: 3 };
    const name = shorten(label ?? `Item ${item.index + 1}`, LONGEST_TOOLTIP);
    drawn += tag(
      'g',
      {
        transform: `translate(${Math.round(x)} ${(floor - top).toFixed(1)})`,
        'data-item': single && item.index,
        'data-key': single && `${item.index}-${copy}`,
        'data-overflow': spills && '',
      },
      tag('title', {}, escapeXml(`${order}. ${name}: ${amount}`)) +
        tag(
          'rect',
          spills ? { class: 'ob-last', fill: '#fddcc0', ...box } : { class: 'ob-item', fill: '#8fd5ce', ...box },
        ) +
        (spills
          ? tag('rect', {
              class: 'ob-over',
              fill: '#f8a262',
              ...box,
              height: Math.min(tall, Math.max(top - height, 1)),
            })
          : '') +
        // A zigzag across an item says that it is cut short.
        ((level / capacity) * height > top + 1
          ? tag('path', { d: `M0 9${'l4-4 4 4'.repeat(width / 8)}`, fill: 'none', stroke: '#fff', 'stroke-width': 2 })
          : '') +
        (item.highlight
          ? tag('rect', { class: 'ob-lit', ...box, fill: 'none', stroke: 'currentColor', 'stroke-width': 2.5 })
          : '') +
        caption(order, label, amount, width, tall),
    );
  }
  return tag('g', { class: 'ob-ink', fill: '#14232a' }, drawn);
}
