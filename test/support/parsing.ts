import { OverbrimError } from '../../core/error.ts';
import { parse } from '../../core/input/parse.ts';

export const itemsOf = async (data, options?) => (await parse(data, options)).problem.items;

export const weightsOf = async (data, options?) => (await itemsOf(data, options)).map((item) => item.weight ?? item);

/** All warnings as one text. */
export const warningsOf = async (data, options?) => (await parse(data, options)).warnings.join(' ');

/** The error with which `parse` refuses the input. */
export async function refusalOf(data, options?, limits?) {
  const outcome = await parse(data, options, limits).catch((error) => error);
  if (outcome instanceof OverbrimError) return outcome;
  throw outcome instanceof Error ? outcome : new Error(`Not refused: ${JSON.stringify(outcome)}`);
}
