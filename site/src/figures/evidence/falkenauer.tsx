import type { Results } from '../../../../test/bench/results.ts';
import { FALKENAUER, PAPER_METHODS } from '../../data/paper.ts';
import { Figure } from '../parts/frame.tsx';
import { CellChart, CellTable, COLUMNS, type Row, titleOf } from './cells.tsx';

/** One unit in the paper's last digit, and the rounding of ours. */
const TOLERANCE = 0.015;

function rowsOf({ paper: measured }: Results): Row[] {
  return Object.entries(FALKENAUER).map(([name, paper]) => {
    const row = measured.find((other) => other.class === name);
    const ours = row && COLUMNS.map((method) => row[method]);
    return { name, paper, ours, differs: ours && paper.map((dev, column) => Math.abs(ours[column] - dev) > TOLERANCE) };
  });
}

export function FalkenauerFigure({ results }: { results: Results }) {
  const rows = rowsOf(results);
  return (
    <Figure name="Tables I and II">
      <CellChart rows={rows} />
      <CellTable
        caption="Table I: uniform instances, Dev in percent"
        rows={rows.filter(({ name }) => name[0] === 'u')}
      />
      <CellTable
        caption="Table II: triplet instances, Dev in percent"
        rows={rows.filter(({ name }) => name[0] === 't')}
      />
    </Figure>
  );
}

/** How many cells reproduce, and each one that does not. */
export function Differences({ results }: { results: Results }) {
  const rows = rowsOf(results).filter(({ ours }) => ours);
  return (
    <>
      {results.source !== 'public' && (
        <p>This run used generated instances, so its cells cannot be expected to match.</p>
      )}
      <ul>
        {PAPER_METHODS.map((method, column) => {
          const misses = rows.filter(({ differs }) => differs?.[column]);
          const details = misses.map(
            ({ name, paper, ours }) => `${name} (${ours?.[column].toFixed(2)} against ${paper[column].toFixed(2)})`,
          );
          return (
            <li key={method}>
              <strong>{titleOf(method)}</strong> reproduces in {rows.length - misses.length} of {rows.length} cells.
              {misses.length > 0 && ` It does not in ${new Intl.ListFormat('en-GB').format(details)}.`}
            </li>
          );
        })}
      </ul>
    </>
  );
}
