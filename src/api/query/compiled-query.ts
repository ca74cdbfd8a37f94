import { Transformation } from '../transform/transformation.js';
import { Session, inherit } from '../session.js';
import { SourceText } from '../../base/location.js';
import { complete } from '../../base/task.js';
import type { Executable } from '../../instruct/runtime/executable.js';
import { compileMainModule, QUERY_BODY } from '../../query/compile.js';
import { INITIAL_SETTINGS } from '../../query/context.js';
import { Journal } from '../../resources/journal.js';
import { NamespaceMap } from '../../tree/namespace-map.js';
import type { Result } from '../interfaces.js';
import { runToResult } from '../transform/result.js';
import { extensionsOf } from '../xpath-context.js';
import type { Query, QueryOptions, QueryRunOptions } from './interfaces.js';

export class CompiledQuery implements Query {
  private readonly executable: Executable;

  constructor(
    private readonly session: Session,
    source: unknown,
  ) {
    const options: QueryOptions = session.options;
    const { baseUri } = session;
    const namespaces = NamespaceMap.of([
      ...INITIAL_SETTINGS.namespaces.entries(),
      ...Object.entries(options.namespaces ?? {}),
    ]);
    this.executable = compileMainModule(new SourceText(String(source).replace(/\r\n?/g, '\n'), baseUri), {
      host: session.host('module'),
      staticParams: new Map(),
      functions: extensionsOf(options, session.limits),
      optimize: options.optimize !== false,
      settings: { ...INITIAL_SETTINGS, baseUri, namespaces, defaultElementNamespace: namespaces.defaultUri },
    });
  }

  run(options: QueryRunOptions = {}): Result {
    const journal = new Journal();
    const session = new Session(this.session.engine, inherit(options, this.session.options), journal);
    return journal.run(() => {
      const request = { ...options, params: options.variables, initialTemplate: QUERY_BODY };
      return complete(runToResult(Transformation.of(session, this.executable, request), options.prefer));
    });
  }
}
