import { XPathError } from '../../base/error.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Expression, Focus } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { compileRegex } from '../../value/regex/compile.js';
import { type ItemType, STRING } from '../../value/types/item-type.js';
import { Instruction } from '../instruction.js';
import { scopeOf } from '../runtime/scope.js';

const CODES: Readonly<Record<string, string>> = { FORX0001: 'XTDE1145', FORX0002: 'XTDE1140' };

/** xsl:analyze-string. */
export class AnalyzeString extends Instruction {
  readonly name: string = 'analyzeString';
  private readonly select: Operand;
  private readonly regex: Operand;
  private readonly flags: Operand | undefined;
  private readonly matching: Operand;
  private readonly nonMatching: Operand;

  constructor(
    select: Expression,
    regex: Expression,
    flags: Expression | undefined,
    matching: Expression,
    nonMatching: Expression,
  ) {
    super();
    this.select = this.operand(select, Role.Absorption, 'select');
    this.regex = this.operand(regex, Role.Absorption, 'regex');
    this.flags = this.optionalOperand(flags, Role.Absorption, 'flags');
    this.matching = this.operand(matching, Role.Navigation | Role.ForEachItem, 'matching');
    this.nonMatching = this.operand(nonMatching, Role.Navigation | Role.ForEachItem, 'nonMatching');
  }

  override focusType(): Focus {
    return STRING;
  }

  protected override computeItemType(): ItemType {
    return this.matching.expression.itemType.union(this.nonMatching.expression.itemType);
  }

  protected override elaboratePush(): PushEvaluator {
    const select = this.select.expression.string();
    const matching = this.matching.expression.push();
    const nonMatching = this.nonMatching.expression.push();
    const regexOf = this.fromTemplates([this.regex, this.flags], ([pattern = '', flags = '']) => {
      try {
        return compileRegex(pattern, flags);
      } catch (error) {
        if (error instanceof XPathError) error.code = CODES[error.code] ?? error.code;
        throw error;
      }
    });
    return (context, out) => {
      const substrings = regexOf(context).analyze(select(context), context.runtime);
      const scope = scopeOf(context);
      const inner = context.withFocus(undefined, 0, substrings.length);
      for (const { text, groups } of substrings) {
        inner.item = text;
        inner.position++;
        inner.scope = scope.withCaptures(groups);
        context.runtime.tick();
        (groups === undefined ? nonMatching : matching)(inner, out);
      }
    };
  }
}
