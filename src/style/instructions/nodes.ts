import { isRecoverable } from '../../base/error.js';
import { Coercion } from '../../expr/checks/coercion.js';
import { Block } from '../../expr/control/block.js';
import type { Expression } from '../../expr/core/expression.js';
import { Literal } from '../../expr/literal.js';
import { ForEach } from '../../instruct/control/for-each.js';
import { constantString } from '../../instruct/instruction.js';
import { ComputedAttribute, FixedAttribute } from '../../instruct/nodes/attributes.js';
import { computeName } from '../../instruct/nodes/computed-name.js';
import { CopyOf } from '../../instruct/nodes/copy-of.js';
import { Copy } from '../../instruct/nodes/copy.js';
import { DocumentConstructor } from '../../instruct/nodes/document-constructor.js';
import { ComputedElement, FixedElement } from '../../instruct/nodes/elements.js';
import { Comment, NamespaceConstructor, ProcessingInstruction } from '../../instruct/nodes/leaf-constructors.js';
import { firstContent, SimpleContent } from '../../instruct/nodes/simple-content.js';
import { ValueOf } from '../../instruct/nodes/value-of.js';
import { NumberInstruction } from '../../instruct/number/number-instruction.js';
import { NamespaceMap } from '../../tree/namespace-map.js';
import type { QName } from '../../tree/qname.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { ANY_ITEM } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { textOrigin } from '../../xml/locate.js';
import { attributeSetUses } from '../declarations/attribute-sets.js';
import { StyleText } from '../modules/style-element.js';
import type { Place } from '../place.js';
import { compileResultDocument } from './output.js';
import type { InstructionTable } from './table.js';
import { validated, validationOf } from './validation.js';
import { selectOrContent } from './variables.js';

/** A text node of the stylesheet, which may be a text value template. */
export function compileText(parent: Place, text: StyleText, isUnescaped: boolean): Expression {
  const expands = parent.element.settings.expandsText && /[{}]/.test(text.text);
  const content = expands
    ? parent.with({ isTextTemplate: true }).parseTemplate(text.text, textOrigin(text.node), false)
    : new Literal(text.text);
  return new ValueOf(content, isUnescaped).at(text);
}

function disablesEscaping({ element, executable }: Place): boolean {
  const disables = element.flag('disable-output-escaping');
  // It has no effect in temporary output state, but for XSLT 1.0.
  executable.observesOutputState ||= disables && !executable.compatibility.buildsAsLibxslt;
  return disables;
}

function compileXslText(place: Place): Expression {
  const { element } = place;
  const [text = new StyleText(element.node, ''), extra] = element.children;
  if (!(text instanceof StyleText) || extra !== undefined)
    throw element.error('XTSE0010', 'xsl:text can contain only text');
  return compileText(place, text, disablesEscaping(place));
}

/** The string value of a new node. */
function simpleContent(place: Place, code: string, defaultSeparator: string = ' '): Expression {
  const value = selectOrContent(place, code);
  if (value instanceof ValueOf && !place.element.has('select')) return value.content.expression;
  const separator =
    place.valueTemplate('separator') ?? new Literal(place.compatibility.buildsAsLibxslt ? '' : defaultSeparator);
  return new SimpleContent(value, separator).at(value.site);
}

function joined(place: Place, code: string): Expression {
  return simpleContent(place, code, place.element.has('select') ? ' ' : '');
}

function compileValueOf(place: Place): Expression {
  const { element } = place;
  const takesFirst = place.backwardsCompatible && element.has('select') && !element.has('separator');
  const content = takesFirst
    ? firstContent(selectOrContent(place, 'XTSE0870'), place.retained)
    : joined(place, 'XTSE0870');
  return new ValueOf(content, disablesEscaping(place));
}

/** The name, if it is a valid constant. One that is not valid is an error only when it is evaluated. */
function fixedName(
  place: Place,
  name: Expression,
  namespace: Expression | undefined,
  isElement: boolean,
): QName | undefined {
  const [text, uri] = [constantString(name), constantString(namespace)];
  if (text === undefined || (namespace !== undefined && uri === undefined)) return undefined;
  try {
    return computeName(text, uri, place.namespaces, isElement);
  } catch (error) {
    if (isRecoverable(error)) return undefined;
    throw error;
  }
}

function compileElement(place: Place): Expression {
  const name = place.valueTemplate('name') as Expression;
  const namespace = place.valueTemplate('namespace');
  const inherits = place.element.flag('inherit-namespaces', true);
  const content = new Block([...attributeSetUses(place, 'use-attribute-sets'), place.content()]).at(place.element);
  const fixed = fixedName(place, name, namespace, true);
  if (fixed !== undefined) return new FixedElement(fixed, NamespaceMap.EMPTY, inherits, content, place.baseUri);
  return new ComputedElement(name, namespace, place.namespaces, inherits, content, place.baseUri);
}

function compileAttribute(place: Place): Expression {
  const name = place.valueTemplate('name') as Expression;
  const namespace = place.valueTemplate('namespace');
  const content = joined(place, 'XTSE0840');
  const fixed = fixedName(place, name, namespace, false);
  return fixed === undefined
    ? new ComputedAttribute(name, namespace, place.namespaces, content)
    : new FixedAttribute(fixed, content);
}

function compileNamespace(place: Place): Expression {
  const { element } = place;
  if (!element.has('select') && element.children.length === 0)
    throw element.error('XTSE0910', 'xsl:namespace needs a select attribute or content');
  return new NamespaceConstructor(place.valueTemplate('name') as Expression, simpleContent(place, 'XTSE0910'));
}

function compileCopy(place: Place): Expression {
  const { element } = place;
  const sets = attributeSetUses(place, 'use-attribute-sets');
  const [copies, inherits] = [element.flag('copy-namespaces', true), element.flag('inherit-namespaces', true)];
  const copy = validated(
    place,
    new Copy(copies, inherits, sets.length === 0 ? undefined : new Block(sets), place.content()).at(element),
  );
  const select = place.optionalXPath('select');
  if (select === undefined) return copy;
  const requirement = { what: 'the select of xsl:copy', code: 'XTTE3180' };
  return new ForEach(
    new Coercion(select, new SequenceType(ANY_ITEM, Cardinality.Optional), requirement).at(select.site),
    copy,
  );
}

function compileCopyOf(place: Place): Expression {
  const request = validationOf(place);
  const copy = new CopyOf(place.xpath('select'), {
    namespaces: place.element.flag('copy-namespaces', true),
    accumulators: place.element.flag('copy-accumulators'),
    xslt1: place.xslt1,
    baseUri: place.baseUri,
    types: request && (request === 'preserve' ? request : 'strip'),
  });
  return validated(place, copy, request);
}

function compileNumber(place: Place): Expression {
  const { element } = place;
  const clash = element.has('value')
    ? ['select', 'level', 'count', 'from'].find((name) => element.has(name))
    : undefined;
  if (clash !== undefined)
    place.compilation.tolerate(element.error('XTSE0975', `xsl:number cannot have both value and ${clash}`, clash));
  const number = new NumberInstruction({
    schemaAware: place.retained.schemaAware,
    value: place.optionalXPath('value'),
    select: place.optionalXPath('select'),
    level: (element.token('level') ?? 'single') as 'single' | 'multiple' | 'any',
    count: element.has('count') ? place.pattern('count') : undefined,
    from: element.has('from') ? place.pattern('from') : undefined,
    format: place.valueTemplate('format'),
    lang: place.valueTemplate('lang'),
    letterValue: place.valueTemplate('letter-value'),
    ordinal: place.valueTemplate('ordinal'),
    startAt: place.valueTemplate('start-at'),
    groupingSeparator: place.valueTemplate('grouping-separator'),
    groupingSize: place.valueTemplate('grouping-size'),
    backwardsCompatible: place.backwardsCompatible,
    xslt1: place.xslt1,
  });
  return new ValueOf(number.at(element));
}

/** The instructions that make nodes (XSLT 3.0 §11, §12). */
export const NODE_INSTRUCTIONS: InstructionTable = {
  attribute: (place) => validated(place, compileAttribute(place)),
  comment: (place) => new Comment(simpleContent(place, 'XTSE0940')),
  copy: compileCopy,
  'copy-of': compileCopyOf,
  // XSLT 1.1, which xsltproc follows, gave this name to what became xsl:result-document.
  document: (place) =>
    place.compatibility.buildsAsLibxslt && place.element.has('href')
      ? compileResultDocument(place, true)
      : validated(place, new DocumentConstructor(place.content(), place.baseUri)),
  element: (place) => validated(place, compileElement(place)),
  namespace: compileNamespace,
  number: compileNumber,
  'processing-instruction': (place) =>
    new ProcessingInstruction(
      place.valueTemplate('name') as Expression,
      simpleContent(place, 'XTSE0880'),
      place.baseUri,
    ),
  text: compileXslText,
  'value-of': compileValueOf,
};
