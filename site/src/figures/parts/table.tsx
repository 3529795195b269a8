import type { ComponentChildren } from 'preact';

type Props = {
  head: string[];
  rows: ComponentChildren[][] /** Columns from this one on hold numbers. */;
  numbersFrom?: number;
};

/** A table from data, which looks and scrolls like those written in Markdown. */
export function Table({ head, rows, numbersFrom = head.length }: Props) {
  const style = (column: number) => (column >= numbersFrom ? 'text-align: right' : undefined);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls on a phone.
    <table tabIndex={0} class="data-table">
      <thead>
        <tr>
          {head.map((title, column) => (
            <th key={title} style={style(column)}>
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((cells, row) => (
          <tr key={row}>
            {cells.map((cell, column) => (
              <td key={head[column]} style={style(column)}>
                {cell}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
