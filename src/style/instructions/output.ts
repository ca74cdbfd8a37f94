import { isRecoverable } from '../../base/error.js';
import { firstString } from '../../expr/checks/type-checker.js';
import { Block } from '../../expr/control/block.js';
import type { Expression } from '../../expr/core/expression.js';
import { Literal } from '../../expr/literal.js';
import { Assert, MessageInstruction } from '../../instruct/control/message.js';
import { ResultDocument } from '../../instruct/control/result-document.js';
import { constantString } from '../../instruct/instruction.js';
import { DocumentConstructor } from '../../instruct/nodes/document-constructor.js';
import { INDENT_SPACES, PARAMETER_NAMES } from '../../serialize/parameters.js';
import { parseValueTemplate } from '../../syntax/value-template.js';
import { indentSpacesAttribute, readParameter } from '../declarations/output.js';
import type { Place } from '../place.js';
import type { InstructionTable } from './table.js';
import { validationOf, asksValidation, schemasOf } from './validation.js';

/** xsl:result-document, or as an extension exsl:document. */
export function compileResultDocument(place: Place, isExtension: boolean): Expression {
  const { element, owner, executable } = place;
  const parameters = new Map<string, Expression>();
  for (const name of [...PARAMETER_NAMES, 'parameter-document']) {
    const attribute = name === 'version' && !isExtension ? 'output-version' : name;
    const value = name === 'use-character-maps' ? undefined : place.valueTemplate(attribute);
    if (value === undefined) continue;
    if (constantString(value) !== undefined && name !== 'parameter-document')
      readParameter(owner, element, name, attribute);
    parameters.set(name, value);
  }
  const spaces = indentSpaces(place);
  if (spaces !== undefined) parameters.set(INDENT_SPACES, spaces);
  const href = place.valueTemplate('href') ?? (isExtension ? fileName(place) : undefined);
  if (isExtension && href === undefined)
    throw element.error('XTSE0010', `${element.toString()} needs the attribute href`);
  if (!isExtension) {
    executable.observesOutputState = true;
    executable.mayReplacePrincipalResult ||= !/^[^{]*[^{\s]|[^}\s][^}]*$/.test(element.get('href') ?? '');
  }
  const maps = element.has('use-character-maps') ? readParameter(owner, element, 'use-character-maps') : {};
  const request = isExtension ? undefined : validationOf(place);
  const options = {
    href,
    format: place.valueTemplate('format'),
    parameters,
    characterMap: maps['use-character-maps'],
    definitions: isExtension ? new Map([['', {}]]) : owner.outputs,
    namespaces: place.namespaces,
    baseUri: place.baseUri,
    isExtension,
    preservesTypes: request !== 'strip',
  };
  const content = place.content();
  if (!asksValidation(request)) return new ResultDocument(options, content);
  const document = new DocumentConstructor(content, place.baseUri).at(element);
  return new ResultDocument(options, schemasOf(place).validatedResult(document, request).at(element));
}

/** An extension attribute cannot make a stylesheet wrong, so a faulty template is only a bad value. */
function indentSpaces(place: Place): Expression | undefined {
  const attribute = indentSpacesAttribute(place.element);
  if (attribute === undefined) return undefined;
  const text = place.element.get(attribute) as string;
  let isTemplate = true;
  const literal = place.withCurrent(() => {
    try {
      parseValueTemplate(text, place, place.element.origin(attribute));
    } catch (error) {
      if (!isRecoverable(error)) throw error;
      isTemplate = false;
    }
    return new Literal(text);
  });
  return isTemplate ? place.valueTemplate(attribute) : literal;
}

/** Xalan, and Saxon before 6.2, have other attributes in place of href. */
function fileName(place: Place): Expression | undefined {
  const select = place.optionalXPath('select');
  return select === undefined ? place.valueTemplate('file') : firstString(select, place.xslt1);
}

function messageContent(place: Place): Expression {
  const select = place.optionalXPath('select');
  return select === undefined ? place.content() : new Block([select, place.content()]).at(place.element);
}

function compileMessage(place: Place): Expression {
  const terminate = place.valueTemplate('terminate');
  if (constantString(terminate) !== undefined) place.element.flag('terminate');
  return new MessageInstruction(messageContent(place), terminate, place.valueTemplate('error-code'), place.namespaces);
}

/** The instructions that write somewhere else (XSLT 3.0 §23, §25). */
export const OUTPUT_INSTRUCTIONS: InstructionTable = {
  assert: (place) =>
    new Assert(
      place.xpath('test'),
      messageContent(place),
      new Literal('yes'),
      place.valueTemplate('error-code'),
      place.namespaces,
    ),
  message: compileMessage,
  'result-document': (place) => compileResultDocument(place, false),
};
