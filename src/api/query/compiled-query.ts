import { Transformation } from '../transform/transformation.js';
import { Session, inherit } from '../session.js';
import { complete } from '../../base/task.js';
import type { Executable } from '../../instruct/runtime/executable.js';
import { compileMainModule, QUERY_BODY } from '../../query/compile.js';
import { Journal } from '../../resources/journal.js';
import type { Result } from '../interfaces.js';
import { runToResult } from '../transform/result.js';
import type { Query, QueryOptions, QueryRunOptions } from './interfaces.js';
import { isMap } from '../../base/realms.js';
import { NamedValues } from '../options.js';
import { compileOptionsOf } from './compile-options.js';
import { moduleText } from './reading.js';

export class CompiledQuery implements Query {
  private readonly executable: Executable;

  constructor(
    private readonly session: Session,
    source: unknown,
  ) {
    const { baseUri } = session;
    const text = moduleText({ uri: baseUri, content: String(source), wasRead: false });
    this.executable = session.journal.run(() => compileMainModule(text, compileOptionsOf(session, baseUri)));
  }

  run(options: QueryRunOptions = {}): Result {
    const journal = new Journal();
    const session = new Session(this.session.engine, inherit(options, this.session.options), journal);
    return journal.run(() => {
      const { variables }: QueryOptions = this.session.options;
      const request = {
        ...options,
        params: Object.fromEntries([variables, options.variables].flatMap(entriesOf)),
        initialTemplate: QUERY_BODY,
      };
      return complete(runToResult(Transformation.of(session, this.executable, request), options.prefer));
    });
  }
}

function entriesOf(values: NamedValues = {}): [string, unknown][] {
  return (isMap(values) ? [...values] : Object.entries(values)) as [string, unknown][];
}
