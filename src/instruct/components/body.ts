import { isRecoverable, type XPathError } from '../../base/error.js';
import type { Site } from '../../base/location.js';
import type { Analysis } from '../../expr/core/analysis.js';
import { allocateSlots } from '../../expr/core/binding.js';
import type { Expression, Focus } from '../../expr/core/expression.js';
import { ErrorExpression } from '../../expr/error-expression.js';
import { analyze, analyzeChecked, typeChecked } from '../../expr/optimizer/compile.js';
import { markTailCalls } from '../calls/tail-calls.js';

/** How far, and how, the bodies of one stylesheet are compiled. */
export interface Pipeline {
  readonly analysis: Analysis;
  readonly optimize: boolean;
  readonly upTo: 'parsed' | 'typeChecked' | undefined;
}

/**
 * An expression with a frame of its own: the body of a template or function, a global's value, a pattern.
 * It is optimized when it is first needed, so that a huge stylesheet starts quickly.
 */
export class Body<E extends Expression = Expression> {
  frameSize: number = 0;
  private state: 'parsed' | 'checked' | 'busy' | 'finished' = 'parsed';
  private markedAs: boolean | undefined = undefined;

  constructor(
    readonly kind: string,
    readonly name: string,
    readonly site: Site,
    public expression: E,
    private readonly focus: Focus,
    private readonly pipeline: Pipeline,
    /** How many slots at the start of the frame are filled by the caller. */
    private readonly reserved: number = 0,
  ) {}

  /** Whether it is being compiled now, so that asking for its type would be circular. */
  get isBusy(): boolean {
    return this.state === 'busy';
  }

  /** Finds the static type errors. */
  check(): void {
    if (this.state !== 'parsed' || this.pipeline.upTo === 'parsed') return;
    this.advance('checked', typeChecked);
  }

  /** Reports every type error that is certain, and leaves in its place an expression that raises it. */
  findTypeErrors(onDeferred: (error: XPathError) => void): void {
    if (this.pipeline.upTo === 'parsed') return;
    const analysis: Analysis = {
      rewrite: (_, before, after) => after.at(before.site),
      warn: () => {},
      defersTypeErrors: true,
      schemaAware: this.pipeline.analysis.schemaAware,
      onDeferred,
    };
    this.advance('checked', (expression) => typeChecked(expression, analysis, this.focus));
  }

  /** The expression after all the phases, with its slots allocated. */
  finish(): E {
    if (this.state === 'finished' || this.state === 'busy') return this.expression;
    try {
      this.advance('finished', this.state === 'checked' ? analyzeChecked : analyze);
    } catch (error) {
      if (!isRecoverable(error) || this.kind === 'pattern') throw error;
      this.expression = new ErrorExpression(error) as Expression as E;
      this.state = 'finished';
    }
    this.frameSize = allocateSlots(this.expression, this.reserved);
    return this.expression;
  }

  /** The finished expression, with its tail calls marked. */
  withTailCalls(isTemplate: boolean): E {
    const expression = this.finish();
    if (this.markedAs !== isTemplate) markTailCalls(expression, (this.markedAs = isTemplate));
    return expression;
  }

  private advance(next: 'checked' | 'finished', phases: typeof analyze): void {
    const before = this.state;
    this.state = 'busy';
    try {
      this.expression = phases(this.expression, this.pipeline.analysis, this.focus, this.pipeline) as E;
    } finally {
      this.state = before;
    }
    this.state = next;
  }
}
