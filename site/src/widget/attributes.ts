/** The attributes that state the problem. A change to one solves it again. */
export const PROBLEM_ATTRIBUTES = ['items', 'capacity', 'rule', 'method', 'effort'] as const;

export type Settings = Partial<Record<(typeof PROBLEM_ATTRIBUTES)[number], string>>;
