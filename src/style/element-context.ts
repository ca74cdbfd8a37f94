import { type Compatibility, XSLT3 } from '../base/compatibility.js';
import type { Limits } from '../base/limits.js';
import type { Origin } from '../base/location.js';
import type { Expression } from '../expr/core/expression.js';
import type { RetainedContext } from '../expr/core/retained-context.js';
import type { FunctionLibrary, StaticContext } from '../expr/core/static-context.js';
import { Literal } from '../expr/literal.js';
import { ConcatExpression } from '../expr/operators/concat.js';
import { firstContent, SimpleContent } from '../instruct/nodes/simple-content.js';
import { parseValueTemplate } from '../syntax/value-template.js';
import type { NamespaceMap } from '../tree/namespace-map.js';
import type { QName } from '../tree/qname.js';
import type { Compilation } from './compilation.js';
import type { StyleElement } from './modules/style-element.js';

/** The part of the static context that an element of a stylesheet gives by itself. */
export abstract class ElementContext implements StaticContext {
  constructor(
    readonly compilation: Compilation,
    readonly element: StyleElement,
  ) {}

  abstract readonly functions: FunctionLibrary;
  abstract readonly retained: RetainedContext;
  abstract variable(name: QName): Expression;

  get namespaces(): NamespaceMap {
    return this.element.namespaces;
  }

  get defaultElementNamespace(): string {
    return this.element.settings.xpathDefaultNamespace;
  }

  get baseUri(): string | undefined {
    return this.element.settings.baseUri;
  }

  get defaultCollation(): string {
    return this.element.settings.defaultCollation;
  }

  get backwardsCompatible(): boolean {
    return this.element.backwardsCompatible;
  }

  /** That of the compilation holds only where the version is below 2.0. */
  get compatibility(): Compatibility {
    return this.backwardsCompatible ? this.compilation.compatibility : XSLT3;
  }

  get xslt1(): boolean {
    return this.compatibility.xpath1;
  }

  /** XSLT 3.0 §21.4. */
  get duplicateKeyCode(): string {
    return 'XTDE3365';
  }

  get limits(): Limits {
    return this.compilation.options.host.limits;
  }

  /** An attribute value template, as an expression that gives one string. */
  valueTemplate(attribute: string): Expression | undefined {
    const text = this.element.get(attribute);
    if (text === undefined) return undefined;
    if (!/[{}]/.test(text)) return new Literal(text).at(this.element);
    return this.parseTemplate(text, this.element.origin(attribute), this.backwardsCompatible);
  }

  protected parseTemplate(text: string, origin: Origin, takesFirst: boolean): Expression {
    const parts = parseValueTemplate(text, this, origin).map((part) => {
      if (typeof part === 'string') return new Literal(part);
      return (takesFirst ? firstContent(part, this.retained) : new SimpleContent(part, new Literal(' '))).at(part.site);
    });
    return (parts.length > 1 ? new ConcatExpression(parts, this.retained) : (parts[0] ?? new Literal(''))).at(
      this.element,
    );
  }
}
