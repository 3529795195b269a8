/** An error as it crosses threads. Those of core carry a code, and often a place. */
export type Failure = { message: string; code?: string; field?: string; line?: number };

export type Request = { task: string; input: unknown };
export type Reply = { progress: unknown } | { result: unknown } | { failure: Failure };
export type Answer = (request: Request, reply: (reply: Reply) => void) => Promise<void>;

type Tasks = Record<string, (input: never, report: (progress: unknown) => void) => unknown>;

/** Answers requests for `tasks`: by message inside a Web Worker, and through the returned function anywhere. */
export function serve(tasks: Tasks): Answer {
  const answer: Answer = async ({ task, input }, reply) => {
    try {
      reply({ result: await tasks[task](input as never, (progress) => reply({ progress })) });
    } catch (error) {
      const { message, code, field, line } = error as Failure;
      reply({ failure: { message, code, field, line } });
    }
  };
  if (!self.document) self.onmessage = (event) => answer(event.data, (reply) => self.postMessage(reply));
  return answer;
}
