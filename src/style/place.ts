import { isRecoverable, XPathError } from '../base/error.js';
import type { Origin } from '../base/location.js';
import { merged } from '../base/merged.js';
import { FN_NS, XSLT_NS } from '../base/namespaces.js';
import { didYouMean } from '../base/suggest.js';
import { Coercion } from '../expr/checks/coercion.js';
import { LocalBinding } from '../expr/core/binding.js';
import type { Expression } from '../expr/core/expression.js';
import type { RetainedContext } from '../expr/core/retained-context.js';
import type { FunctionLibrary } from '../expr/core/static-context.js';
import { ErrorExpression } from '../expr/error-expression.js';
import { LetExpression } from '../expr/variables/let.js';
import { LocalVariableReference } from '../expr/variables/variable-reference.js';
import { type GlobalVariable, GlobalVariableReference } from '../instruct/components/global-variable.js';
import type { IterationParameter } from '../instruct/control/iterate.js';
import { CurrentItem } from '../instruct/functions/current-item.js';
import type { XsltStaticContext } from '../instruct/functions/xslt-context.js';
import type { Executable } from '../instruct/runtime/executable.js';
import type { MergeVariables } from '../instruct/sorting/merge.js';
import type { Pattern } from '../pattern/pattern.js';
import { parsePattern, parseSequenceType, parseXPath } from '../syntax/parse.js';
import type { QName } from '../tree/qname.js';
import { SequenceType } from '../value/types/sequence-type.js';
import { CURRENT, dynamicExpression, noCurrentItem, noMergeVariable } from './dynamic.js';
import { ElementContext } from './element-context.js';
import type { StyleElement, StyleNode } from './modules/style-element.js';
import { checkSyntax } from './modules/syntax.js';
import type { Package } from './packages/package.js';
import type { Definition } from './packages/symbols.js';
import { withOriginal } from './packages/user-functions.js';

export interface Variables {
  readonly binding: LocalBinding;
  readonly outer: Variables | undefined;
}

/** What an element sees because of the elements around it and before it. */
export interface Surroundings {
  readonly variables?: Variables;
  /** Global variables that only a part of the program sees, such as a pattern of Schematron, by key. */
  readonly scopedGlobals?: ReadonlyMap<string, GlobalVariable>;
  /** The innermost xsl:iterate. */
  readonly iteration?: { readonly parameters: readonly IterationParameter[]; readonly breakFlag: LocalBinding };
  readonly merge?: { readonly variables: MergeVariables };
  /** The component that the enclosing declaration overrides: xsl:original. */
  readonly original?: Definition;
  /** The global variable being declared, which cannot refer to itself. */
  readonly global?: string;
  /** Inside a construct that is declared streamable. */
  readonly isStreamable?: boolean;
  /** In a text value template, which never has XSLT 1.0 behavior. */
  readonly isTextTemplate?: boolean;
}

/** An element of a stylesheet, with all its static context: where its attributes and its content are compiled. */
export class Place extends ElementContext implements XsltStaticContext {
  private currentBinding: LocalBinding | undefined = undefined;
  private parsing: 'expression' | 'pattern' | undefined = undefined;

  constructor(
    readonly owner: Package,
    element: StyleElement,
    readonly surroundings: Surroundings = {},
  ) {
    super(owner.compilation, element);
  }

  /** The place of a child that its parent compiles itself, with its syntax checked. */
  child(element: StyleElement): Place {
    checkSyntax(element, this.compilation);
    return new Place(this.owner, element, this.surroundings);
  }

  with(changes: Surroundings): Place {
    return new Place(this.owner, this.element, merged(this.surroundings, changes));
  }

  binding(...bindings: readonly LocalBinding[]): Place {
    let { variables } = this.surroundings;
    for (const binding of bindings) variables = { binding, outer: variables };
    return this.with({ variables });
  }

  /** A sequence constructor. */
  content(children: readonly StyleNode[] = this.element.children): Expression {
    const content = this.owner.compileSequence(this, children);
    return this.compilation.options.wrapContent?.(this.element, children, content) ?? content;
  }

  /** An attribute that holds an expression. An error in it is reported, and compilation goes on. */
  xpath(attribute: string): Expression {
    const text = this.element.get(attribute) as string;
    return this.withCurrent(() => parseXPath(text, this, this.element.origin(attribute)));
  }

  optionalXPath(attribute: string): Expression | undefined {
    return this.element.has(attribute) ? this.xpath(attribute) : undefined;
  }

  /** An attribute that holds an expression of a required type. */
  typedXPath(attribute: string, type: SequenceType, code: string = 'XPTY0004'): Expression | undefined {
    const expression = this.optionalXPath(attribute);
    const what = `the ${attribute} of ${this.element.toString()}`;
    return expression && new Coercion(expression, type, { what, code }).at(expression.site);
  }

  pattern(attribute: string, declaredNames?: 'strict' | 'lax'): Pattern {
    this.parsing = 'pattern';
    try {
      return parsePattern(this.element.get(attribute) as string, this, this.element.origin(attribute), declaredNames);
    } finally {
      this.parsing = undefined;
    }
  }

  /** The `as` attribute. */
  declaredType(): SequenceType | undefined {
    const text = this.element.get('as');
    return text === undefined ? undefined : parseSequenceType(text, this, this.element.origin('as'));
  }

  override parseTemplate(text: string, origin: Origin, takesFirst: boolean): Expression {
    return this.withCurrent(() => super.parseTemplate(text, origin, takesFirst));
  }

  /** current() is a variable that is bound around the outermost expression, and costs nothing where it is not used. */
  withCurrent(parse: () => Expression): Expression {
    this.parsing = 'expression';
    this.currentBinding = undefined;
    const parsed =
      this.compilation.attempt(this.element, this.compatibility.recovers ? () => this.parseLeniently(parse) : parse) ??
      this.failed();
    this.parsing = undefined;
    const binding = this.currentBinding as LocalBinding | undefined;
    return binding === undefined
      ? parsed
      : new LetExpression(binding, new CurrentItem().at(parsed.site), parsed).at(parsed.site);
  }

  /** xsltproc looks up functions and prefixes only when it evaluates an expression. */
  private parseLeniently(parse: () => Expression): Expression {
    try {
      return parse();
    } catch (error) {
      if (!isRecoverable(error) || (error.code !== 'XPST0017' && error.code !== 'XPST0081')) throw error;
      return this.deferred(error);
    }
  }

  /** Stands for what did not compile. Its error has been reported, so it never runs. */
  failed(): Expression {
    return new ErrorExpression(new XPathError('XTSE0010', 'this did not compile'));
  }

  /** An error that XSLT 1.0 processors raise only if they reach it. */
  deferred(error: XPathError): Expression {
    if (!this.compilation.compatibility.recovers) throw error;
    error.location ??= this.element.locate();
    this.compilation.tolerate(error);
    return new ErrorExpression(error);
  }

  override get backwardsCompatible(): boolean {
    return super.backwardsCompatible && this.surroundings.isTextTemplate !== true;
  }

  /** Outside any expression, so that it has no current item and no merge group (XSLT 3.0 §5.3.4). */
  forDynamicCall(): Place {
    return this.with({});
  }

  get retained(): RetainedContext {
    return this.owner.retain(this);
  }

  get executable(): Executable {
    return this.compilation.executable;
  }

  get functions(): FunctionLibrary {
    const { original } = this.surroundings;
    if (this.parsing === undefined) return this.owner.unit.dynamicFunctions;
    const library = this.owner.functions;
    return original?.kind === 'function' ? withOriginal(library, original) : library;
  }

  variable(name: QName): Expression {
    const { variables, global, scopedGlobals } = this.surroundings;
    for (let scope = variables; scope !== undefined; scope = scope.outer) {
      if (scope.binding.name.key === name.key) return new LocalVariableReference(scope.binding);
    }
    const variable = name.key === global ? undefined : (scopedGlobals?.get(name.key) ?? this.find('variable', name));
    if (variable !== undefined) return new GlobalVariableReference(variable as GlobalVariable);
    const known = [...this.owner.symbols.names('variable')];
    for (let scope = variables; scope !== undefined; scope = scope.outer) known.push(scope.binding.name.lexical);
    const hint = didYouMean(name.lexical, known, '$');
    return this.deferred(new XPathError('XPST0008', `there is no variable $${name.toString()} here`, { hint }));
  }

  /** The component that a name refers to here. */
  find(kind: 'variable' | 'template' | 'attribute-set', name: QName): Definition['component'] | undefined {
    const { original } = this.surroundings;
    if (name.uri !== XSLT_NS || name.local !== 'original') return this.owner.symbols.resolve(kind, name.key)?.component;
    if (original?.kind !== kind) return undefined;
    if (original.isAbstract) throw new XPathError('XTSE3075', 'xsl:original cannot be used, as it is abstract');
    return original.component;
  }

  unknownFunction(name: QName, arity: number): Expression | undefined {
    const called = `${name.toString()}#${arity}`;
    if (this.owner.scriptNamespaces.has(name.uri)) {
      const hint =
        'write it in JavaScript, and pass it to compile() in the option `functions` as an extension function';
      return new ErrorExpression(
        this.element.error('XTDE1425', `${called} is in an msxsl:script, which Jute cannot run`, undefined, hint),
      );
    }
    if (!this.backwardsCompatible) return undefined;
    if (name.uri !== FN_NS)
      return new ErrorExpression(this.element.error('XTDE1425', `there is no extension function ${called}`));
    // In an expression, parseLeniently defers the error.
    if (!this.compatibility.recovers || this.parsing !== 'pattern') return undefined;
    return this.deferred(this.element.error('XPST0017', `there is no function ${called}`));
  }

  current(): Expression {
    if (this.parsing !== 'expression') return noCurrentItem(this.element);
    return new LocalVariableReference((this.currentBinding ??= new LocalBinding(CURRENT, SequenceType.ANY)));
  }

  mergeVariable(which: 'group' | 'groupsBySource' | 'key'): Expression {
    const { merge } = this.surroundings;
    if (merge !== undefined && this.parsing !== undefined) return new LocalVariableReference(merge.variables[which]);
    return noMergeVariable(which, this.element);
  }

  dynamicExpression(xpath: Expression): Expression {
    const locals = new Map<string, LocalBinding>();
    for (let scope = this.surroundings.variables; scope !== undefined; scope = scope.outer) {
      if (!locals.has(scope.binding.name.key)) locals.set(scope.binding.name.key, scope.binding);
    }
    return dynamicExpression(this, xpath, [...locals.values()], 1).at(this.element);
  }
}
