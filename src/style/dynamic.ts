import { XPathError } from '../base/error.js';
import { firstString } from '../expr/checks/type-checker.js';
import { LocalBinding } from '../expr/core/binding.js';
import type { Expression } from '../expr/core/expression.js';
import type { FunctionLibrary } from '../expr/core/static-context.js';
import { ContextItemExpression } from '../expr/focus.js';
import { Literal } from '../expr/literal.js';
import { LocalVariableReference } from '../expr/variables/variable-reference.js';
import { Body } from '../instruct/components/body.js';
import { type GlobalVariable, GlobalVariableReference } from '../instruct/components/global-variable.js';
import { type DynamicCompiler, type DynamicXPath, Evaluate } from '../instruct/control/evaluate.js';
import type { XsltStaticContext } from '../instruct/functions/xslt-context.js';
import { parseXPath } from '../syntax/parse.js';
import type { NamespaceMap } from '../tree/namespace-map.js';
import { QName } from '../tree/qname.js';
import type { SpaceStripper } from '../tree/strip.js';
import type { DecimalFormat } from '../value/format/decimal-format.js';
import { ANY_ITEM } from '../value/types/item-type.js';
import { SequenceType } from '../value/types/sequence-type.js';
import { ElementContext } from './element-context.js';
import type { Place } from './place.js';

/** The static context of the target expression of xsl:evaluate (XSLT 3.0 §10.4.1). */
class TargetContext extends ElementContext {
  protected readonly bindings: readonly LocalBinding[];

  constructor(
    protected readonly place: Place,
    private readonly xpath: DynamicXPath,
  ) {
    super(place.compilation, place.element);
    this.bindings = xpath.variables.map((name, slot) =>
      Object.assign(new LocalBinding(name, SequenceType.ANY), { slot }),
    );
  }

  override get namespaces(): NamespaceMap {
    return this.xpath.namespaces ?? super.namespaces;
  }

  override get defaultElementNamespace(): string {
    return this.xpath.namespaces?.defaultUri ?? super.defaultElementNamespace;
  }

  override get baseUri(): string | undefined {
    return this.xpath.baseUri;
  }

  override get backwardsCompatible(): boolean {
    return false;
  }

  get libraryStripper(): SpaceStripper | null | undefined {
    return this.place.libraryStripper;
  }

  get functions(): FunctionLibrary {
    return this.place.owner.evaluateFunctions;
  }

  decimalFormat(key: string): DecimalFormat | undefined {
    return this.place.decimalFormat(key);
  }

  variable(name: QName): Expression {
    const binding = this.bindings.find((candidate) => candidate.name.key === name.key);
    if (binding === undefined) throw new XPathError('XPST0008', `there is no variable $${name.toString()}`);
    return new LocalVariableReference(binding);
  }

  compile(): Body {
    const { text, variables } = this.xpath;
    const parsed = parseXPath(text, this, { locateSpan: () => this.element.locate() });
    return new Body('evaluate', text, this.element, parsed, ANY_ITEM, this.compilation.pipeline, variables.length);
  }
}

/** dyn:evaluate sees all that its call does. */
class ExsltTargetContext extends TargetContext implements XsltStaticContext {
  readonly executable: XsltStaticContext['executable'] = this.place.executable;
  readonly keys: XsltStaticContext['keys'] = this.place.keys;
  readonly accumulators: XsltStaticContext['accumulators'] = this.place.accumulators;

  constructor(
    place: Place,
    xpath: DynamicXPath,
    private readonly depth: number,
  ) {
    super(place, xpath);
  }

  override get backwardsCompatible(): boolean {
    return this.place.backwardsCompatible;
  }

  override get functions(): FunctionLibrary {
    return this.place.owner.functions;
  }

  override variable(name: QName): Expression {
    const global = this.place.find('variable', name);
    const isLocal = localsOf(this.place).some((binding) => binding.name.key === name.key);
    return global === undefined || isLocal
      ? super.variable(name)
      : new GlobalVariableReference(global as GlobalVariable);
  }

  current(): Expression {
    return super.variable(CURRENT_NODE);
  }

  mergeVariable(which: 'group' | 'groupsBySource' | 'key'): Expression {
    return this.place.mergeVariable(which);
  }

  dynamicExpression(xpath: Expression): Expression {
    return evaluation(this.place, xpath, this.bindings.map(passing), this.depth + 1);
  }
}

const CURRENT_NODE = new QName('', '', 'current()');
const MAX_NESTING = 50;

export function evaluateCompiler(place: Place): DynamicCompiler {
  return (xpath) => new TargetContext(place, xpath).compile();
}

function localsOf(place: Place): LocalBinding[] {
  const locals = new Map<string, LocalBinding>();
  for (let scope = place.surroundings.variables; scope !== undefined; scope = scope.outer) {
    if (!locals.has(scope.binding.name.key)) locals.set(scope.binding.name.key, scope.binding);
  }
  return [...locals.values()];
}

/** A call of dyn:evaluate. */
export function dynamicExpression(place: Place, xpath: Expression): Expression {
  const passed = localsOf(place).map(passing);
  return evaluation(place, xpath, [...passed, [CURRENT_NODE, place.current()]], 0);
}

function passing(binding: LocalBinding): [QName, Expression] {
  return [binding.name, new LocalVariableReference(binding)];
}

/**
 * EXSLT has an expression that is not valid give the empty sequence.
 * @param depth how many evaluated expressions the call is in
 */
function evaluation(
  place: Place,
  xpath: Expression,
  passed: readonly [QName, Expression][],
  depth: number,
): Expression {
  const { element, compilation } = place;
  if (depth === MAX_NESTING) throw new XPathError('XPST0003', `dyn:evaluate is nested more than ${MAX_NESTING} deep`);
  return new Evaluate({
    xpath: firstString(xpath, place.xslt1),
    contextItem: new ContextItemExpression(),
    keepsFocus: true,
    parameters: passed.map(([name, value]) => ({ name, value, tunnel: false, site: element })),
    staticBaseUri: place.baseUri,
    compile: (target) => {
      try {
        return new ExsltTargetContext(place, target, depth).compile();
      } catch (error) {
        if (!(error instanceof XPathError) || error.code !== 'XPST0003') throw error;
        if (target.text !== '') compilation.warn(error);
        return new Body(
          'evaluate',
          target.text,
          element,
          new Literal([]),
          ANY_ITEM,
          compilation.pipeline,
          passed.length,
        );
      }
    },
  });
}
