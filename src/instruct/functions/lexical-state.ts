import { XPathError } from '../../base/error.js';
import { SAXON6_NS } from '../../base/namespaces.js';
import type { ValueEvaluator } from '../../expr/core/evaluators.js';
import { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import type { StaticContext } from '../../expr/core/static-context.js';
import { type Declaration, define } from '../../functions/define.js';
import type { XMap } from '../../value/map.js';
import { dynamicMap } from './dynamic-map.js';
import type { XsltStaticContext } from './xslt-context.js';

/** current-merge-group($source). */
export class MergeGroupOfSource extends Expression {
  readonly name: string = 'mergeGroupOfSource';
  private readonly groups: Operand;
  private readonly source: Operand;

  constructor(groups: Expression, source: Expression) {
    super();
    this.groups = this.operand(groups, Role.Inspection);
    this.source = this.operand(source, Role.Absorption);
  }

  protected override elaborateValue(): ValueEvaluator {
    const groups = this.groups.expression.item();
    const source = this.source.expression.string();
    return (context) => {
      const name = source(context);
      const group = (groups(context) as XMap).get(name);
      if (group === undefined) throw this.error('XTDE3490', `there is no xsl:merge-source named ${name}`);
      return group;
    };
  }
}

/** A function whose every call the compiler replaces. */
function expanded(
  signature: string,
  expand: (context: XsltStaticContext, args: Expression[]) => Expression,
): Declaration {
  const body = (): never => {
    throw new XPathError('XPST0017', `${signature} can only be called by name`);
  };
  return define(signature, body, {
    expand: (args, context: StaticContext) => expand(context as XsltStaticContext, args),
  });
}

const DYNAMIC = 'Q{http://exslt.org/dynamic}';

/** The functions that stand for something in the lexical scope of the call. */
export const LEXICAL_FUNCTIONS: readonly Declaration[] = [
  expanded('fn:current() as item()', (context) => context.current()),
  expanded('fn:current-merge-key() as xs:anyAtomicType*', (context) => context.mergeVariable('key')),
  expanded('fn:current-merge-group() as item()*', (context) => context.mergeVariable('group')),
  expanded(
    'fn:current-merge-group($source as xs:string) as item()*',
    (context, [source]) => new MergeGroupOfSource(context.mergeVariable('groupsBySource'), source),
  ),
  ...[
    `${DYNAMIC}evaluate`,
    `Q{${SAXON6_NS}}evaluate`,
    `Q{${SAXON6_NS}}eval`,
    'Q{http://xml.apache.org/xalan}evaluate',
  ].map((name) =>
    expanded(`${name}($xpath as item()*) as item()*`, (context, [xpath]) => context.dynamicExpression(xpath)),
  ),
  expanded(`${DYNAMIC}map($nodes as item()*, $xpath as item()*) as node()*`, (context, [nodes, xpath]) =>
    dynamicMap(nodes, xpath, context),
  ),
];
