import type { XPathError } from '../../../base/error.js';
import { XSI_NS } from '../../../base/namespaces.js';
import { Block } from '../../../expr/control/block.js';
import { Choose } from '../../../expr/control/choose.js';
import type { Expression } from '../../../expr/core/expression.js';
import { Role } from '../../../expr/core/operand.js';
import { isEmptySequence, Literal } from '../../../expr/literal.js';
import { LetExpression } from '../../../expr/variables/let.js';
import { ForEach } from '../../../instruct/control/for-each.js';
import { FixedAttribute } from '../../../instruct/nodes/attributes.js';
import { DocumentConstructor } from '../../../instruct/nodes/document-constructor.js';
import { FixedElement, ComputedElement } from '../../../instruct/nodes/elements.js';
import { SimpleContent } from '../../../instruct/nodes/simple-content.js';
import { ValueOf } from '../../../instruct/nodes/value-of.js';
import { ForEachGroup } from '../../../instruct/sorting/for-each-group.js';
import { NamespaceMap } from '../../../tree/namespace-map.js';
import type { QName } from '../../../tree/qname.js';
import { nameKey } from '../../../tree/qname.js';
import { isAtomic } from '../../../value/item.js';
import { toItems } from '../../../value/sequence.js';
import type { TypeDefinition, ComplexType } from '../../components/complex-type.js';
import { ANY_TYPE } from '../../components/complex-type.js';
import { isNamespaceSensitive } from '../../components/namespace-sensitive.js';
import type { Schema } from '../../components/schema.js';
import type { SimpleType } from '../../components/simple-type.js';
import { contentModelOf } from '../../content/content-model.js';
import { NO_CONTEXT } from '../../datatypes/context.js';
import { checkValue } from '../../datatypes/parse.js';
import { suggest, spelt, listed } from '../../validation/wording.js';
import { Validate } from '../construct/validate.js';
import { declaredTypes, withDerived } from './instances.js';

/** These write what the operands that they transmit do, and nothing else. */
const TRANSMITTING = [Block, Choose, LetExpression, ForEach, ForEachGroup];

/** Finds the instructions whose nodes can never be valid where they stand, as Saxon's `checkPermittedContents` does. */
export class ContentCheck {
  readonly faults: XPathError[] = [];

  /** @param code that of an invalid node under the validation at hand */
  constructor(
    private readonly schema: Schema,
    private readonly code: string,
  ) {}

  /** A constructor that asks for validation itself. */
  validated(constructor: Expression, validation: Validate['validation']): void {
    if (constructor instanceof DocumentConstructor) {
      // With anything beside it, the fault may be that the document has no single element.
      const parts = partsOf(constructor.content.expression);
      if (parts.length === 1 && parts[0] instanceof FixedElement) this.validated(parts[0], validation);
    } else if (constructor instanceof FixedElement) this.outermost(constructor, validation);
    else if (constructor instanceof FixedAttribute) {
      const { attributeName: name } = constructor;
      const type = typeof validation === 'string' ? this.schema.attributes.get(name.key)?.type : validation;
      if (type?.isSimple) this.value(constructor, `the attribute ${name.lexical}`, [type]);
      else if (validation === 'strict' && name.uri !== XSI_NS) {
        this.undeclared(constructor, name, 'attribute', this.schema.attributes.values());
      }
    }
  }

  private outermost(element: FixedElement, validation: Validate['validation']): void {
    const { elements } = this.schema;
    if (typeof validation !== 'string') return this.element(element, [validation]);
    const declaration = elements.get(element.elementName.key);
    if (declaration !== undefined) this.element(element, declaredTypes(declaration));
    else if (validation === 'strict' && !mayHave(partsOf(element.content.expression), 'type')) {
      this.undeclared(element, element.elementName, 'element', elements.values());
    }
  }

  private undeclared(at: Expression, name: QName, kind: 'element' | 'attribute', all: Iterable<{ name: QName }>): void {
    const names = Array.from(all, (declaration) => declaration.name);
    const hint = suggest(name, names, at instanceof FixedElement ? at.namespaces : NamespaceMap.EMPTY, kind)?.hint;
    const message = `strict validation needs a global declaration of the ${kind} ${name.lexical}, and the schema has none`;
    this.faults.push(at.error('XTTE1512', message, hint));
  }

  /** @param declared those that it may have; it is at fault only if it suits none */
  private element(element: FixedElement, declared: readonly TypeDefinition[]): void {
    const parts = partsOf(element.content.expression);
    const types = mayHave(parts, 'type') ? declared.flatMap((type) => withDerived(type, this.schema)) : declared;
    if (types.includes(ANY_TYPE)) return;
    const complex = types.filter((type) => !type.isSimple);
    const owner = `<${element.elementName.lexical}>`;
    parts.forEach((part, i) => {
      if (part instanceof FixedElement) this.child(part, owner, complex);
      else if (part instanceof FixedAttribute) this.attribute(part, owner, complex, parts.slice(i + 1));
      else if (part instanceof ValueOf && /[^ \t\r\n]/.test(textOf(part) ?? '') && !types.some(allowsText)) {
        this.faults.push(part.error(this.code, `the schema allows no text in ${owner}`));
      }
    });
    const [only, ...others] = sequenceOf(element.content.expression).filter(
      (part) => !(part instanceof FixedAttribute),
    );
    const simple = types.map((type) => (type.isSimple ? type : type.simpleContent));
    // An empty element may be nilled, or take a default.
    if (only instanceof ValueOf && others.length === 0 && textOf(only) && simple.every((type) => type !== undefined)) {
      this.value(only, `the content of ${owner}`, simple);
    }
  }

  private child(child: FixedElement, owner: string, types: readonly ComplexType[]): void {
    const { elementName: name } = child;
    const models = types.map((type) => contentModelOf(type, this.schema));
    if (models.some(({ wildcards }) => wildcards.some((wildcard) => wildcard.allows(name)))) return;
    const declarations = models.flatMap(({ vocabulary }) => vocabulary.declarations.get(name.key) ?? []);
    if (declarations.length > 0) return this.element(child, [...new Set(declarations.flatMap(declaredTypes))]);
    const names = models.flatMap((model) => model.possibleChildren().map((declaration) => declaration.name));
    const hint = hintAmong(name, names, child.namespaces, 'element');
    this.faults.push(child.error(this.code, `the schema allows no element <${name.lexical}> in ${owner}`, hint));
  }

  private attribute(part: FixedAttribute, owner: string, types: readonly ComplexType[], later: Expression[]): void {
    const { attributeName: name } = part;
    if (name.uri === XSI_NS || types.some(({ attributeWildcard }) => attributeWildcard?.allows(name))) return;
    const uses = types.flatMap(({ attributeUses }) => attributeUses.get(name.key) ?? []);
    if (uses.length === 0) {
      const names = types.flatMap(({ attributeUses }) =>
        [...attributeUses.values()].map((use) => use.declaration.name),
      );
      const hint = hintAmong(name, names, NamespaceMap.EMPTY, 'attribute');
      this.faults.push(part.error(this.code, `the schema allows no attribute ${name.lexical} on ${owner}`, hint));
    } else if (!mayWrite(later, name.key)) {
      const allowed = uses.map(({ declaration }) => declaration.type);
      this.value(part, `the attribute ${name.lexical} of ${owner}`, allowed);
    }
  }

  private value(part: FixedAttribute | ValueOf, what: string, types: readonly SimpleType[]): void {
    const text = textOf(part);
    if (text === undefined || types.some(needsContext)) return;
    const faults = types.map((type) => checkValue(type, text, NO_CONTEXT));
    if (!faults.every((fault) => fault !== undefined)) return;
    this.faults.push(part.error(this.code, `${what} is invalid: ${faults[0].message}`, faults[0].hint));
  }
}

/** The instructions that may write some content, in their order. */
function partsOf(content: Expression): Expression[] {
  if (content instanceof Validate) return partsOf(content.base.expression);
  if (!TRANSMITTING.some((kind) => content instanceof kind)) return isEmptySequence(content) ? [] : [content];
  return content
    .operands()
    .flatMap(({ usage, expression }) => (usage === Role.Transmission ? partsOf(expression) : []));
}

/** Those that are each evaluated once. */
function sequenceOf(content: Expression): Expression[] {
  if (content instanceof Block) return content.operands().flatMap(({ expression }) => sequenceOf(expression));
  return isEmptySequence(content) ? [] : [content];
}

function mayWrite(parts: readonly Expression[], attributeKey: string): boolean {
  return parts.some((part) =>
    part instanceof FixedAttribute
      ? part.attributeName.key === attributeKey
      : !(part instanceof FixedElement || part instanceof ComputedElement || part instanceof ValueOf),
  );
}

function mayHave(parts: readonly Expression[], xsiAttribute: string): boolean {
  return mayWrite(parts, nameKey(XSI_NS, xsiAttribute));
}

function textOf({ content }: FixedAttribute | ValueOf): string | undefined {
  const { expression } = content;
  const value = expression instanceof SimpleContent ? expression.select.expression : expression;
  if (value instanceof ValueOf) return textOf(value);
  const items = value instanceof Literal ? toItems(value.constant) : [];
  return items.length === 1 && isAtomic(items[0]) ? items[0].toString() : undefined;
}

function allowsText(type: TypeDefinition): boolean {
  return type.isSimple || type.variety === 'simple' || type.variety === 'mixed';
}

/** Only a run has the namespaces of a value, and the limits for an assertion. */
function needsContext(type: SimpleType): boolean {
  const { itemType, memberTypes, facets } = type;
  const parts = itemType === undefined ? memberTypes : [itemType];
  return isNamespaceSensitive(type) || facets.assertions.length > 0 || parts.some(needsContext);
}

function hintAmong(name: QName, names: QName[], namespaces: NamespaceMap, kind: 'element' | 'attribute'): string {
  const written = names.map((other) => spelt(other, namespaces, kind === 'attribute'));
  return suggest(name, names, namespaces, kind)?.hint ?? `it allows ${listed(written, 'and') || `no ${kind}s there`}`;
}
