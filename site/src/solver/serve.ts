/** An error as it crosses threads. Those of core carry a code, and often a place. */
export type Failure = { message: string; code?: string; field?: string; line?: number };

export type Request = { task: string; input: unknown };
export type Reply = { progress: unknown } | { result: unknown } | { failure: Failure };

type Tasks = Record<string, (input: never, report: (progress: unknown) => void) => unknown>;

/** Answers the requests for `tasks` that come by message. */
export function serve(tasks: Tasks): void {
  const reply = (message: Reply): void => self.postMessage(message);
  self.onmessage = async ({ data: { task, input } }: MessageEvent<Request>) => {
    try {
      reply({ result: await tasks[task](input as never, (progress) => reply({ progress })) });
    } catch (error) {
      const { message, code, field, line } = error as Failure;
      reply({ failure: { message, code, field, line } });
    }
  };
}
