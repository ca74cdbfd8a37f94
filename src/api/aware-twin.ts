import { lacking } from '../base/lacking.js';
import { isUrl } from '../base/realms.js';
import type { SchemaAwareOptions } from './options.js';
import { schemasOf } from './schema-options.js';
import type { Session } from './session.js';

import { mayGiveTypedNodes } from './values/typed-nodes.js';

/**
 * A second compilation of a program, for a run that its first cannot serve: one that brings typed nodes to a program
 * that took all nodes to be untyped, or brings schemas of its own. The latest is kept.
 */
export class AwareTwin<Program> {
  private latest: { readonly added: readonly unknown[]; readonly program: Program } | undefined = undefined;

  /** @param compile is given the options that differ from the first compilation's */
  constructor(
    private readonly options: SchemaAwareOptions,
    private readonly isAware: boolean,
    private readonly compile: (changes: object) => Program,
  ) {}

  /** Undefined where the first compilation will do. */
  for(session: Session, inputs: readonly unknown[]): Program | undefined {
    const wanted = schemasOf(session.options as SchemaAwareOptions);
    if (wanted === undefined && (this.isAware || !mayGiveTypedNodes(inputs))) return undefined;
    const own = schemasOf(this.options) ?? [];
    const added = (wanted ?? []).filter((schema) => !own.some((other) => isSame(schema, other)));
    if (added.length === 0 && this.isAware) return undefined;
    const known = this.latest?.added;
    if (known?.length !== added.length || !known.every((schema, i) => isSame(schema, added[i]))) {
      const compileSupplied = session.engine.features.compileSupplied ?? lacking('XTDE1665', 'schema awareness');
      // The first compilation has given the warnings.
      const changes = { schemas: [...own, ...compileSupplied(session, added)], onWarning: (): void => {} };
      this.latest = { added, program: this.compile(changes) };
    }
    return this.latest?.program;
  }
}

function isSame(a: unknown, b: unknown): boolean {
  return a === b || (isUrl(a) && isUrl(b) && a.href === b.href);
}
