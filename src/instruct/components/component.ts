import type { Site } from '../../base/location.js';
import type { Expression } from '../../expr/core/expression.js';
import { Routine } from '../../expr/core/routine.js';

import type { Body } from './body.js';

/** What templates, functions, global variables and attribute sets share. References are made before bodies exist. */
export abstract class Component extends Routine {
  body: Body | undefined = undefined;
  /** Whether it takes the place of a declaration in an imported module or a used package. */
  isOverride: boolean = false;
  private marked: Expression | undefined = undefined;

  constructor(
    /** For messages: `template match="order"`. */
    readonly description: string,
    readonly site: Site,
  ) {
    super();
  }

  protected bodies(): readonly Expression[] | undefined {
    return this.body && [this.body.expression];
  }

  /** The compiled body, with its tail calls marked. */
  protected withTailCalls(isTemplate: boolean): Expression {
    return (this.marked ??= this.compiledBody.withTailCalls(isTemplate));
  }

  protected get compiledBody(): Body {
    const body = this.body as Body;
    body.finish();
    return body;
  }
}
