import { trimSpace } from '../../base/characters.js';
import { isRecoverable, located, XPathError } from '../../base/error.js';
import { complete } from '../../base/task.js';
import { resolveUri } from '../../base/uri.js';
import type { Context } from '../../expr/core/context.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import {
  EXPLICIT_RESULT,
  type OutputParameters,
  parametersFromElement,
  parseParameter,
  type ResultParameters,
  STRIPS_TYPES,
} from '../../serialize/parameters.js';
import { Axis } from '../../tree/kinds.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { XNode } from '../../tree/node.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { type ItemType, NO_ITEM } from '../../value/types/item-type.js';
import { Instruction } from '../instruction.js';
import { resolveEQName } from '../lexical.js';
import { transformationOf } from '../runtime/transformation.js';

export interface ResultDocumentOptions extends ResultSettings {
  readonly href: Expression | undefined;
  readonly format: Expression | undefined;
  /** Value templates, by the name of the serialization parameter. */
  readonly parameters: ReadonlyMap<string, Expression>;
}

interface ResultSettings {
  readonly characterMap: ReadonlyMap<string, string> | undefined;
  /** The output definitions of the package, by key; '' is the unnamed one. */
  readonly definitions: ReadonlyMap<string, OutputParameters>;
  readonly namespaces: NamespaceMap;
  readonly baseUri: string | undefined;
  /** exsl:document, which may be used in temporary output state, and resolves href against the current result. */
  readonly isExtension: boolean;
  readonly preservesTypes: boolean;
}

/** Output parameters, with others laid over them. Lists of names and character maps add up. */
export function overlay(base: OutputParameters, over: OutputParameters): OutputParameters {
  const merged: Record<string, unknown> = { ...base, ...over };
  for (const name of ['cdata-section-elements', 'suppress-indentation'] as const) {
    if (base[name] !== undefined && over[name] !== undefined) merged[name] = [...base[name], ...over[name]];
  }
  const [under, above] = [base['use-character-maps'], over['use-character-maps']];
  if (under !== undefined && above !== undefined) merged['use-character-maps'] = new Map([...under, ...above]);
  return merged as OutputParameters;
}

/** The parameters in a parameter document. One that cannot be read is ignored, as XSLT 3.0 §26 has it. */
export function readParameterDocument(read: () => XNode): OutputParameters {
  let document: XNode;
  try {
    document = read();
  } catch (error) {
    if (isRecoverable(error)) return {};
    throw error;
  }
  return parametersFromElement(document.first(Axis.Child, NodeFilter.ELEMENT) as XNode);
}

/** Whether two URIs differ at most in the escaping of characters that delimit nothing. */
function isSameUri(uri: string, other: string | undefined): boolean {
  try {
    return uri === other || (other !== undefined && decodeURI(uri) === decodeURI(other));
  } catch {
    // An escape is malformed.
    return false;
  }
}

/** xsl:result-document and exsl:document. */
export class ResultDocument extends Instruction {
  readonly name: string = 'resultDocument';
  private readonly href: Operand | undefined;
  private readonly format: Operand | undefined;
  private readonly parameters: readonly Operand[];
  readonly content: Operand;
  private readonly options: ResultSettings;

  constructor({ href, format, parameters, ...options }: ResultDocumentOptions, content: Expression) {
    super();
    this.options = options;
    this.href = this.optionalOperand(href, Role.Absorption, 'href');
    this.format = this.optionalOperand(format, Role.Absorption, 'format');
    this.parameters = [...parameters].map(([name, value]) => this.operand(value, Role.Absorption, name));
    this.content = this.operand(content, Role.Absorption | Role.Guarded, 'content');
  }

  get preservesTypes(): boolean {
    return this.options.preservesTypes;
  }

  protected override computeItemType(): ItemType {
    return NO_ITEM;
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.Empty;
  }

  protected override ownDependencies(): number {
    return Dependency.External | Dependency.XsltScope | Dependency.Runtime;
  }

  protected override elaboratePush(): PushEvaluator {
    const content = this.content.expression.push();
    return (context) => {
      try {
        const [uri, parameters] = this.evaluateTarget(context);
        complete(
          transformationOf(context).writeResult(
            uri,
            parameters,
            this.preservesTypes,
            (out) => void content(context, out),
          ),
        );
      } catch (error) {
        throw located(error, this.site);
      }
    };
  }

  /** The URI of the result, which the principal one lacks, and how it is serialized. */
  evaluateTarget(context: Context): [string | undefined, ResultParameters] {
    const { temporary, invocation, outputUri, executable } = transformationOf(context);
    const { isExtension } = this.options;
    if (temporary > 0 && !isExtension) {
      throw this.error('XTDE1480', 'xsl:result-document cannot be used while a variable, function or key is evaluated');
    }
    const reference = trimSpace(this.href?.expression.string()(context) ?? '');
    const uri = resolveUri(reference, isExtension ? outputUri : invocation.baseOutputUri);
    const isPrincipal = !isExtension && (reference === '' || isSameUri(uri, invocation.baseOutputUri));
    let parameters: ResultParameters = this.evaluateParameters(context);
    if (executable.backwardsCompatible && !isExtension) parameters = { ...parameters, [EXPLICIT_RESULT]: true };
    if (!this.preservesTypes) parameters = { ...parameters, [STRIPS_TYPES]: true };
    return [isPrincipal ? undefined : uri, parameters];
  }

  private evaluateParameters(context: Context): OutputParameters {
    const { definitions, namespaces, characterMap, baseUri } = this.options;
    const format = this.format?.expression.string()(context);
    let all = definitions.get(format === undefined ? '' : resolveEQName(format, namespaces, 'XTDE1460').key);
    if (all === undefined) throw this.error('XTDE1460', `there is no xsl:output named ${format}`);
    if (characterMap !== undefined) all = overlay(all, { 'use-character-maps': characterMap });
    let document: OutputParameters = {};
    for (const { label = '', expression } of this.parameters) {
      const text = expression.string()(context);
      try {
        if (label !== 'parameter-document') all = overlay(all, parseParameter(label, text, namespaces));
        else document = readParameterDocument(() => context.runtime.document(resolveUri(text, baseUri)));
      } catch (error) {
        if (error instanceof XPathError && error.code === 'SEPM0016') error.code = 'XTDE0030';
        throw error;
      }
    }
    const result = overlay(all, document);
    if (result['item-separator'] === '#absent') delete result['item-separator'];
    return result;
  }
}
