import { failed, type Outcome, type Suite, type TestCase } from './suite.js';

/** Asks for the names of a set's cases, or to run one of them. */
export interface Request {
  readonly set: string;
  readonly index?: number;
  readonly wantsDetail?: boolean;
}

export type Reply = Outcome | string[];

/** Answers the requests of the parent process, one at a time. */
export function serve(suite: Suite, folder: URL): void {
  const sets = suite.sets(folder);
  let loaded: { set: string; cases: readonly TestCase[] } | undefined;
  const answer = ({ set, index, wantsDetail = false }: Request): Reply => {
    if (loaded?.set !== set) loaded = { set, cases: sets.get(set)?.() ?? [] };
    return index === undefined ? loaded.cases.map(({ name }) => name) : loaded.cases[index].run(wantsDetail);
  };
  process.on('message', (request: Request) => {
    let reply: Reply;
    try {
      reply = answer(request);
    } catch (error) {
      reply = { ...failed(describeException(error)), detail: request.wantsDetail ? (error as Error).stack : undefined };
    }
    process.send?.(reply);
  });
}

function describeException(error: unknown): string {
  const place = /^\s+at (\S+)/m.exec((error as Error | undefined)?.stack ?? '')?.[1];
  return `exception: ${String(error).split('\n')[0]}${place === undefined ? '' : ` (in ${place})`}`;
}
