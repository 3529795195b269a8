import { METHODS } from '../../../../core/methods.ts';
import { Table } from '../parts/table.tsx';

export function MethodTable() {
  const rows = METHODS.map(({ id, rules, description }) => [<code key={id}>{id}</code>, rules.join(', '), description]);
  return <Table head={['Method', 'Rules', 'What it does']} rows={rows} />;
}
