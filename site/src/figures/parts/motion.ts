import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';

const MOVE = { duration: 520, easing: 'cubic-bezier(0.45, 0, 0.2, 1)' };
const DRAG_THRESHOLD = 6;

type Piece = (HTMLElement | SVGElement) & { dataset: { key: string } };

function piecesIn(root: Element | null): Piece[] {
  return [...(root?.querySelectorAll<Piece>('[data-key]') ?? [])];
}

function centreIn(root: Element, piece: Piece): [number, number] {
  const { left, top, width, height } = piece.getBoundingClientRect();
  const origin = root.getBoundingClientRect();
  return [left + width / 2 - origin.left, top + height / 2 - origin.top];
}

/** Screen pixels as a `translate` value, which inside a shrunken drawing counts in the drawing's own units. */
function offset(piece: Piece, x: number, y: number): string {
  const scale = (piece instanceof SVGElement && piece.ownerSVGElement?.getScreenCTM()?.a) || 1;
  return `${x / scale}px ${y / scale}px`;
}

/** When `state` changes, each element with a `data-key` glides from where the last one with that key stood. */
export function useMoves(state: unknown): RefObject<HTMLDivElement> {
  const root = useRef<HTMLDivElement>(null);
  // While rendering, the page still shows the old state.
  const before = useMemo(
    () => new Map(piecesIn(root.current).map((piece) => [piece.dataset.key, centreIn(root.current as Element, piece)])),
    [state],
  );
  useLayoutEffect(() => {
    if (matchMedia('(prefers-reduced-motion: reduce)').matches) return;
    for (const piece of piecesIn(root.current)) {
      const from = before.get(piece.dataset.key);
      if (!from) continue;
      piece.style.translate = '';
      for (const animation of piece.getAnimations()) animation.cancel();
      const to = centreIn(root.current as Element, piece);
      const [x, y] = [from[0] - to[0], from[1] - to[1]];
      if (Math.hypot(x, y) > 1) piece.animate({ translate: [offset(piece, x, y), '0px 0px'] }, MOVE);
    }
  }, [before]);
  return root;
}

/** For `pointerdown`: the piece under the pointer follows it. A press that hardly moves stays a click. */
export function dragPiece(down: PointerEvent, onDrop: (item: number, x: number, y: number) => void): void {
  const piece = (down.target as Element).closest<Piece>('[data-key]');
  if (!piece || down.button !== 0) return;
  const listening = new AbortController();
  const { signal } = listening;
  let dragging = false;

  const move = ({ clientX, clientY }: PointerEvent): void => {
    const [x, y] = [clientX - down.clientX, clientY - down.clientY];
    dragging ||= Math.hypot(x, y) > DRAG_THRESHOLD;
    if (dragging) piece.style.translate = offset(piece, x, y);
  };
  const end = ({ type, clientX, clientY }: PointerEvent): void => {
    // The click that follows a drop comes before any timer.
    setTimeout(() => listening.abort());
    requestAnimationFrame(() => piece.style.removeProperty('translate'));
    if (dragging && type === 'pointerup') onDrop(Number.parseInt(piece.dataset.key, 10), clientX, clientY);
  };
  addEventListener('pointermove', move, { signal });
  addEventListener('pointerup', end, { signal });
  addEventListener('pointercancel', end, { signal });
  addEventListener('click', (click) => dragging && click.stopPropagation(), { signal, capture: true });
}

/** The key that core's drawing gives to a row's first copy. */
export const keyOf = (item: number): string => `${item}-0`;
