import { XPathError } from '../base/error.js';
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
import type { DecimalFormat } from '../value/format/decimal-format.js';
import { ANY_ITEM } from '../value/types/item-type.js';
import { SequenceType } from '../value/types/sequence-type.js';
import { ElementContext } from './element-context.js';
import type { Place } from './place.js';

/** The static context of the target expression of xsl:evaluate (XSLT 3.0 §10.4.1). */
class TargetContext extends ElementContext {
  private readonly bindings: readonly LocalBinding[];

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

  dynamicExpression(): Expression {
    throw new XPathError('XPST0017', 'dyn:evaluate cannot be called from an expression that it evaluates');
  }
}

const CURRENT_NODE = new QName('', '', 'current()');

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

/** A call of dyn:evaluate. EXSLT has an expression that does not parse give the empty sequence. */
export function dynamicExpression(place: Place, xpath: Expression): Expression {
  const passed = localsOf(place).map((binding): [QName, Expression] => [
    binding.name,
    new LocalVariableReference(binding),
  ]);
  passed.push([CURRENT_NODE, place.current()]);
  return new Evaluate({
    xpath,
    contextItem: new ContextItemExpression(),
    parameters: passed.map(([name, value]) => ({ name, value, tunnel: false, site: place.element })),
    staticBaseUri: place.baseUri,
    compile: (target) => {
      try {
        return new ExsltTargetContext(place, target).compile();
      } catch (error) {
        if (!(error instanceof XPathError) || error.code !== 'XPST0003') throw error;
        return new Body(
          'evaluate',
          target.text,
          place.element,
          new Literal([]),
          ANY_ITEM,
          place.compilation.pipeline,
          passed.length,
        );
      }
    },
  });
}
