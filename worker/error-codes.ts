type Entry = { status: number; title: string };

function withStatus(status: number, titles: Record<string, string>): Record<string, Entry> {
  return Object.fromEntries(Object.entries(titles).map(([code, title]) => [code, { status, title }]));
}

/** Every code of core and of the endpoint, with its HTTP status and title. The manual lists them from here. */
export const ERROR_CODES: Record<string, Entry | undefined> = {
  ...withStatus(400, {
    invalid_problem: 'The problem is not an object',
    invalid_capacity: 'The capacity is missing or not a number above 0',
    invalid_items: 'The items are missing or not a list',
    invalid_weight: 'A weight is negative or not a number',
    invalid_count: 'A count is not a whole number of 0 or more',
    invalid_label: 'A label is not text',
    invalid_option: 'A field has a value that it cannot take',
    invalid_bins: 'The bins to verify have the wrong shape',
    invalid_certificate: 'The certificate to verify has the wrong shape',
    item_too_large: 'An item is too large for a closed bin',
    method_rule_mismatch: 'The method does not serve the rule',
    effort_too_low: 'The method ilp needs more than the effort quick',
    unknown_field: 'There is no such field',
    unknown_rule: 'There is no such rule',
    unknown_method: 'There is no such method',
    unknown_effort: 'There is no such effort',
    unknown_format: 'There is no such output format',
    unknown_class: 'There is no such class of problems',
    repeated_field: 'A field is given twice',

    empty_input: 'There is nothing to read',
    unsupported_file: 'The file is of a kind that cannot be read',
    invalid_encoding: 'The text encoding is unknown or does not fit',
    invalid_json: 'The JSON is broken',
    invalid_csv: 'The CSV is broken',
    invalid_xlsx: 'The workbook is damaged',
    invalid_instance: 'A BPPLIB or OR-Library file breaks its format',
    invalid_form: 'The form is broken or holds several files',
    incomplete_body: 'The body broke off',
    unknown_input: 'There is no such input format',
    unknown_column: 'The file has no such column',
    unknown_instance: 'The file has no such instance',
    unknown_sheet: 'The workbook has no such sheet',
    missing_column: 'No column holds numbers',
    ambiguous_columns: 'Several columns could be meant',
    ambiguous_instance: 'The file holds several instances',
    ambiguous_number: 'A number could be read in two ways',
    ambiguous_unit: 'A number lacks its unit',
    mixed_units: 'The units cannot be converted',
  }),
  ...withStatus(404, { not_found: 'There is no such route' }),
  ...withStatus(405, { method_not_allowed: 'The route does not take this HTTP method' }),
  ...withStatus(413, {
    body_too_large: 'The body, or the workbook once unzipped, is too large',
    too_many_items: 'There are too many items',
    label_too_long: 'A label is too long',
    model_too_large: 'There are too many items for the integer program',
    too_many_problems: 'The batch holds too many problems',
    batch_work_spent: "The batch's work ran out before this problem",
  }),
  ...withStatus(415, { unsupported_encoding: 'The body is compressed' }),
  ...withStatus(429, { rate_limited: 'There are too many requests' }),
  ...withStatus(500, {
    internal_error: 'Overbrim failed',
    invalid_configuration: "The deployment's MAX_EFFORT names no effort",
  }),
  ...withStatus(503, { solver_unavailable: 'HiGHS, which the method ilp needs, failed' }),
};
