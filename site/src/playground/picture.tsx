import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { groupBins, toSvg } from '../../../core/output/svg.ts';
import type { Packed } from './packed.ts';

const COLUMNS_AT_A_TIME = 60;

export function Picture({ packed: { solution, format } }: { packed: Packed }) {
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  const [group, setGroup] = useState(true);
  const [maxColumns, setMaxColumns] = useState(COLUMNS_AT_A_TIME);

  useLayoutEffect(() => {
    const element = frame.current as HTMLElement;
    setWidth(element.clientWidth);
    const resizes = new ResizeObserver(() => setWidth(element.clientWidth));
    resizes.observe(element);
    return () => resizes.disconnect();
  }, []);

  const kinds = useMemo(() => groupBins(solution.bins).length, [solution]);
  const columns = group ? kinds : solution.binCount;
  // A few bins on a wide screen can stand tall.
  const height = columns * 96 < width ? 216 : undefined;
  const svg = useMemo(
    () => (width ? toSvg(solution, { width, height, group, maxColumns, format }) : ''),
    [solution, width, height, group, maxColumns, format],
  );

  return (
    <>
      <div class="pg-legend">
        <span class="pg-key-inside">Inside</span>
        {solution.rule !== 'closed' && <span class="pg-key-overflow">Overflow</span>}
        <span class="pg-key-line">Capacity</span>
        <span>Load from the bottom up</span>
        {kinds < solution.binCount && (
          <label>
            <input type="checkbox" checked={group} onChange={() => setGroup(!group)} /> Group identical bins
          </label>
        )}
      </div>
      <div ref={frame} class="pg-picture" dangerouslySetInnerHTML={{ __html: svg }} />
      {columns > maxColumns && (
        <button type="button" class="pg-more" onClick={() => setMaxColumns(maxColumns * 2)}>
          Draw more bins
        </button>
      )}
    </>
  );
}
