const SOLVING = ['rule', 'method', 'effort', 'certificate'] as const;
const READING = ['capacity', 'input', 'weight', 'label', 'count', 'instance', 'sheet', 'decimal', 'encoding'] as const;

/** The fields that each operation takes in its query or form. Both the routes and the OpenAPI document follow this. */
export const QUERY_FIELDS = {
  solveLink: ['capacity', 'items', ...SOLVING, 'format'],
  solve: [...READING, 'items', ...SOLVING, 'format'],
  compare: [...READING, 'items', 'rule', 'effort'],
  bounds: [...READING, 'items', 'rule', 'effort'],
  verify: [...READING, 'items', 'rule', 'bins', 'certificate'],
  model: [...READING, 'items', 'rule', 'format'],
  batch: [...READING, ...SOLVING],
  generate: ['class', 'n', 'seed', 'capacity', 'min', 'max'],
} as const;

export const SOLUTION_FORMATS = ['json', 'csv', 'svg'] as const;
export const MODEL_FORMATS = ['lp', 'mps'] as const;
