import type { Rule } from '../types.ts';
import { type DrawnBin, drawBin, loadOf, peakOf } from './svg-bin.ts';
import { CHARACTER_WIDTH, plural, tag, text, tooltip } from './svg-text.ts';

/** A `Solution`, or a packing in the making: bins may be empty. */
export type Drawable = { capacity: number; rule?: Rule; bins: readonly DrawnBin[] };

export type SvgOptions = {
  /** The most pixels across. Bins wrap into rows, so type keeps its size. @default 720 */
  width?: number;
  /** Pixels from a bin's floor to the capacity line. @default 168, or 120 where bins wrap */
  height?: number;
  /** Draw identical bins once, with "× N". @default true */
  group?: boolean;
  /** The most columns to draw; a note counts the rest. @default all up to 1,000 items, and 60 beyond */
  maxColumns?: number;
  /** Keep space for this many columns, so that the frames of an animation line up. */
  columns?: number;
  /** Keep space for this much weight above the line, likewise. At most one capacity is shown. */
  headroom?: number;
  /** Writes a weight, for example as a duration. @default String */
  format?: (weight: number) => string;
  /** The accessible name. @default a sentence with the counts */
  title?: string;
};

/** Identical bins, by their places in the packing. */
export type BinGroup = { bin: DrawnBin; places: number[] };

// Plain colours stand in attributes, for editors and office programs; only browsers read past the `@supports`.
// Inlined, text and lines take the page's colour. Standing alone, the drawing brings a background of its own.
const STYLE = `<style>@supports(--a:0){${[
  '.ob-drawing{max-width:100%;height:auto}',
  '.ob-drawing:root{color:#14232a;background:#fff}',
  '@media(prefers-color-scheme:dark){.ob-drawing:root{color:#e6e5df;background:#121b1e}}',
  '.ob-item{fill:var(--overbrim-item,#8fd5ce)}',
  '.ob-last{fill:var(--overbrim-last-item,#fddcc0)}',
  '.ob-over{fill:var(--overbrim-overflow,#f8a262)}',
  '.ob-ink{fill:var(--overbrim-item-text,#14232a)}',
  '.ob-bin{fill:var(--overbrim-bin,#7f979924);fill-opacity:1}',
  '.ob-line{stroke:var(--overbrim-line,currentColor);pointer-events:none}',
  '.ob-lit{stroke:var(--overbrim-highlight,currentColor)}',
].join('')}}</style>`;

const BOLD_DIGIT_WIDTH = 9;
const WIDEST_PITCH = 148;
const CAPTION_HEIGHT = 42;

/** Bins with the same weights and labels in the same order, in order of first appearance. */
export function groupBins(bins: readonly DrawnBin[], group = true): BinGroup[] {
  const groups = new Map<string | number, BinGroup>();
  // Keys hold a label's number, because a long label may have 100,000 copies.
  const labels = new Map<string | undefined, number>();
  const numberOf = (label?: string) => labels.get(label) ?? labels.set(label, labels.size).size - 1;
  bins.forEach((bin, place) => {
    const key = group ? bin.items.map((item) => `${item.weight}:${numberOf(item.label)}`).join() : place;
    if (!groups.get(key)?.places.push(place)) groups.set(key, { bin, places: [place] });
  });
  return [...groups.values()];
}

/**
 * Draws a packing: bins as columns loaded from the floor up, the capacity as a line, and the overflow above it.
 *
 * @example
 * element.innerHTML = toSvg(await solve({ capacity: 8, items: [5, 3.5, 2, 6, 4] }), { width: 360 });
 */
export function toSvg({ capacity, bins }: Drawable, options: SvgOptions = {}): string {
  const itemCount = bins.reduce((sum, bin) => sum + bin.items.length, 0);
  const { width: widest = 720, maxColumns = itemCount > 1000 ? 60 : 1000, format = String } = options;
  const groups = groupBins(bins, options.group);
  const shown = groups.slice(0, maxColumns);
  const capacityText = format(capacity);
  const gutter = capacityText.length * BOLD_DIGIT_WIDTH + 12;

  let narrowest = 54;
  for (const { bin } of shown) {
    const labelled = bin.items.some((item) => item.label);
    narrowest = Math.max(narrowest, labelled ? 88 : 0, format(loadOf(bin)).length * CHARACTER_WIDTH + 18);
  }
  const slots = Math.max(shown.length, options.columns ?? 1);
  const rowCount = Math.ceil(slots / Math.max(1, Math.floor((widest - gutter) / narrowest)));
  const perRow = Math.ceil(slots / rowCount);
  const pitch = Math.max(narrowest, Math.min(WIDEST_PITCH, Math.floor((widest - gutter) / perRow)));
  const gap = pitch > 80 ? 12 : 8;
  const height = options.height ?? (rowCount > 1 ? 120 : 168);

  const sheet = { capacity, format, copies: [] };
  let right = gutter + perRow * pitch;
  let y = 0;
  let body = '';
  for (let first = 0; first < slots; first += perRow) {
    const row = shown.slice(first, first + perRow);
    const peak = Math.max(options.headroom ?? 0, ...row.map(({ bin }) => peakOf(bin, capacity)));
    const headroom = Math.min(1, peak / capacity) * height;
    const line = y + 22 + headroom;
    const floor = line + height;
    row.forEach(({ bin, places }, at) => {
      body += drawBin(bin, places, { x: gutter + at * pitch + 2, floor, width: pitch - gap, height, headroom }, sheet);
    });
    const d = `M${gutter - 5} ${line.toFixed(1)}H${right - 2}`;
    body +=
      tag('path', { class: 'ob-line', d, stroke: 'currentColor', 'stroke-width': 1.5, 'stroke-dasharray': '5 3' }) +
      text(gutter - 9, line + 4, capacityText, { 'text-anchor': 'end', 'font-weight': 600 });
    y = floor + CAPTION_HEIGHT;
  }

  const hidden = groups.slice(maxColumns).reduce((sum, group) => sum + group.places.length, 0);
  if (hidden > 0) {
    right = Math.max(right, 220);
    body += text(right / 2, y + 14, `${plural(hidden, 'more bin')} not drawn`);
    y += 26;
  }
  const title =
    options.title ?? `${plural(itemCount, 'item')} in ${plural(bins.length, 'bin')} of capacity ${capacityText}`;
  return tag(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      class: 'ob-drawing',
      role: 'img',
      viewBox: `0 0 ${right} ${Math.ceil(y)}`,
      width: right,
      height: Math.ceil(y),
      fill: 'currentColor',
      'font-family': 'Inter,system-ui,sans-serif',
      'font-size': 12,
      'text-anchor': 'middle',
    },
    tooltip(title, Infinity) + STYLE + body,
  );
}
