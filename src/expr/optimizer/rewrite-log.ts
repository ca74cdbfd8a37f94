import type { WarningListener, XPathError } from '../../base/error.js';
import type { Site } from '../../base/location.js';
import type { Typing } from '../../value/types/typing.js';
import type { Analysis } from '../core/analysis.js';
import type { Expression } from '../core/expression.js';

/** One rewrite, with the names of the expressions before and after it. */
export interface Rewrite {
  readonly name: string;
  readonly site: Site | undefined;
  readonly before: string;
  readonly after: string;
}

export type RewriteListener = (name: string, before: Expression, after: Expression) => void;

export interface RewriteLogOptions extends Typing {
  readonly warn: WarningListener;
  readonly defersTypeErrors: boolean;
  /** Whether to keep a list of the rewrites. */
  readonly records: boolean;
  readonly onRewrite?: RewriteListener;
}

export class RewriteLog implements Analysis {
  readonly rewrites: Rewrite[] = [];
  readonly defersTypeErrors: boolean;
  /** A compilation learns this from its declarations, before any body is analyzed. */
  schemaAware: boolean;

  constructor(private readonly options: RewriteLogOptions) {
    this.defersTypeErrors = options.defersTypeErrors;
    this.schemaAware = options.schemaAware;
  }

  rewrite<E extends Expression>(name: string, before: Expression, after: E): E {
    if (this.options.records) this.rewrites.push({ name, site: before.site, before: before.name, after: after.name });
    this.options.onRewrite?.(name, before, after);
    return after.at(before.site);
  }

  warn(warning: XPathError): void {
    this.options.warn(warning);
  }
}
