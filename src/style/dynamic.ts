import { XPathError } from '../base/error.js';
import type { Site } from '../base/location.js';
import { firstString } from '../expr/checks/compatibility.js';
import { LocalBinding } from '../expr/core/binding.js';
import type { Expression } from '../expr/core/expression.js';
import { ReopenedContext, type RetainedContext, type StaticSettings } from '../expr/core/retained-context.js';
import type { FunctionLibrary } from '../expr/core/static-context.js';
import { ErrorExpression } from '../expr/error-expression.js';
import { ContextItemExpression } from '../expr/focus.js';
import { emptySequence } from '../expr/literal.js';
import { LocalVariableReference } from '../expr/variables/variable-reference.js';
import { Body } from '../instruct/components/body.js';
import { type GlobalVariable, GlobalVariableReference } from '../instruct/components/global-variable.js';
import { type DynamicXPath, Evaluate, type NamedValue } from '../instruct/control/evaluate.js';
import type { XsltStaticContext } from '../instruct/functions/xslt-context.js';
import { parseXPath } from '../syntax/parse.js';
import { QName } from '../tree/qname.js';
import { ANY_ITEM } from '../value/types/item-type.js';
import { SequenceType } from '../value/types/sequence-type.js';
import type { PackageUnit } from './packages/unit.js';

/** The variable that stands for current(). */
export const CURRENT: QName = new QName('', '', 'current()');
const MAX_NESTING = 50;

/** The static context of what is compiled at run time: the target of xsl:evaluate or dyn:evaluate, or a lookup. */
export class TargetContext extends ReopenedContext implements XsltStaticContext {
  /** XSLT 3.0 §21.4. */
  readonly duplicateKeyCode: string = 'XTDE3365';
  private readonly bindings: readonly LocalBinding[];

  /** @param nesting how many calls of dyn:evaluate it is in. Such a target sees the global variables too. */
  constructor(
    settings: StaticSettings,
    functions: FunctionLibrary,
    private readonly owner: PackageUnit,
    private readonly site: Site | undefined,
    variables: readonly QName[],
    private readonly nesting: number,
  ) {
    super(settings, functions, owner);
    this.bindings = variables.map((name, slot) => Object.assign(new LocalBinding(name, SequenceType.ANY), { slot }));
  }

  override variable(name: QName): Expression {
    const binding = this.bindings.find((candidate) => candidate.name.key === name.key);
    if (binding !== undefined) return new LocalVariableReference(binding);
    const global = this.nesting > 0 ? this.owner.symbols.resolve('variable', name.key) : undefined;
    return global === undefined
      ? super.variable(name)
      : new GlobalVariableReference(global.component as GlobalVariable);
  }

  current(): Expression {
    return this.bindings.some(({ name }) => name === CURRENT) ? this.variable(CURRENT) : noCurrentItem(this.site);
  }

  mergeVariable(which: 'group' | 'groupsBySource' | 'key'): Expression {
    return noMergeVariable(which, this.site);
  }

  dynamicExpression(xpath: Expression): Expression {
    const locals = this.bindings.filter(({ name }) => name !== CURRENT);
    return dynamicExpression(this, xpath, locals, this.nesting + 1).at(this.site);
  }
}

export function noCurrentItem(site: Site | undefined): Expression {
  return new ErrorExpression(
    new XPathError('XTDE1360', 'current() cannot be called dynamically', { location: site?.locate() }),
  );
}

export function noMergeVariable(which: 'group' | 'groupsBySource' | 'key', site: Site | undefined): Expression {
  const [code, what] = which === 'key' ? ['XTDE3510', 'key'] : ['XTDE3480', 'group'];
  const problem = `there is no current merge ${what} outside xsl:merge-action`;
  return new ErrorExpression(new XPathError(code, problem, { location: site?.locate() }));
}

/** A call of dyn:evaluate, which sees all that its caller does. */
export function dynamicExpression(
  caller: XsltStaticContext,
  xpath: Expression,
  locals: readonly LocalBinding[],
  nesting: number,
): Expression {
  if (nesting > MAX_NESTING) throw new XPathError('XPST0003', `dyn:evaluate is nested more than ${MAX_NESTING} deep`);
  const parameters = locals.map((binding): NamedValue => ({
    name: binding.name,
    value: new LocalVariableReference(binding),
  }));
  const current = caller.current();
  if (!(current instanceof ErrorExpression)) parameters.push({ name: CURRENT, value: current });
  const parts = { xpath: firstString(xpath, caller.xslt1), contextItem: new ContextItemExpression(), parameters };
  return new Evaluate(parts, caller.retained, nesting);
}

/** XSLT 3.0 §10.4.1 gives the static context of xsl:evaluate's target. */
export function compileDynamic(owner: PackageUnit, xpath: DynamicXPath, retained: RetainedContext, site: Site): Body {
  const { text, namespaces, baseUri, variables, seesSchemas, nesting } = xpath;

  const settings: StaticSettings = {
    ...retained,
    baseUri,
    ...(namespaces && { namespaces, defaultElementNamespace: namespaces.defaultUri }),
    ...(nesting === 0 && { backwardsCompatible: false, xslt1: false }),
  };
  const functions = nesting === 0 ? owner.evaluateFunctions : owner.functions;
  const context = new TargetContext(
    settings,
    functions,
    seesSchemas ? owner : owner.withoutSchemas(),
    site,
    variables,
    nesting,
  );
  let parsed: Expression;
  try {
    parsed = parseXPath(text, context, { locateSpan: () => site.locate() });
  } catch (error) {
    // EXSLT has an expression that is not valid give the empty sequence.
    if (nesting === 0 || !(error instanceof XPathError) || error.code !== 'XPST0003') throw error;
    if (text !== '') owner.warn(error);
    parsed = emptySequence();
  }
  return new Body('evaluate', text, site, parsed, ANY_ITEM, owner.program.pipeline, variables.length);
}
