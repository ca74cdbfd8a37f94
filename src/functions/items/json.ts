import { XPathError } from '../../base/error.js';
import type { Context } from '../../expr/core/context.js';
import { TreeBuilder } from '../../tree/builder.js';
import type { XNode } from '../../tree/node.js';
import { stringOf } from '../../value/conversions.js';
import type { FunctionItem } from '../../value/function-item.js';
import { escapeUnit, NOT_XML } from '../../value/json/escapes.js';
import { jsonToXml } from '../../value/json/json-to-xml.js';
import { parseJson } from '../../value/json/parse.js';
import type { JsonOptions } from '../../value/json/reader.js';
import { xmlToJson } from '../../value/json/xml-to-json.js';
import type { XMap } from '../../value/map.js';
import { firstOf } from '../../value/sequence.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { FunctionType } from '../../value/types/function-types.js';
import { STRING } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import type { CallSite } from '../define.js';
import { type Declaration, define, definePrepared } from '../define.js';
import { Options } from './options.js';
import { JSON_ENCODING, readText } from './text-resources.js';
import { ABSORBS, AT_RUN_TIME, MAKES_NODES, READS } from '../traits.js';
import { FN_NS } from '../../base/namespaces.js';
import type { SchemaScope } from '../../expr/core/schema-scope.js';
import { merged } from '../../base/merged.js';

const ONE_STRING = new SequenceType(STRING, Cardinality.One);
const FALLBACK = new FunctionType([ONE_STRING], ONE_STRING);

function optionsOf(map: XMap | undefined, name: string): Options {
  return new Options(map, `${name}()`, 'FOJS0005');
}

/** @param policy the one for duplicates that the function has besides reject and use-first */
function jsonOptions(context: Context, options: Options, policy: 'use-last' | 'retain'): JsonOptions {
  const escape = options.boolean('escape');
  const fallback = options.item<FunctionItem>('fallback', FALLBACK);
  if (escape && fallback !== undefined) throw options.invalid('fallback', 'cannot be used when "escape" is true');
  return {
    liberal: options.boolean('liberal'),
    duplicates: options.choice('duplicates', ['reject', 'use-first', policy]),
    escape,
    fallback: fallback && ((escaped): string => stringOf(firstOf(fallback.call([escaped])))),
    limits: context.runtime.host.limits,
  };
}

/** A program that was compiled to take all its nodes for untyped cannot be given typed ones. */
function validatorOf({ staticContext }: CallSite, given: Options, { duplicates }: JsonOptions): SchemaScope {
  if (duplicates === 'retain') throw given.invalid('duplicates', 'cannot be retain when "validate" is true');
  const { schemas } = staticContext.unit;
  if (schemas !== undefined) return schemas;
  throw new XPathError('FOJS0004', 'json-to-xml() cannot validate in a program that is not schema-aware', {
    hint: `import the schema for the namespace ${FN_NS}, or give the option schemas`,
  });
}

export const JSON_FUNCTIONS: readonly Declaration[] = [
  definePrepared(
    'fn:parse-json($json-text as xs:string?, $options as map(*) := absent) as item()?',
    () => (context: Context, text: string | undefined, map: XMap | undefined) => {
      const options = jsonOptions(context, optionsOf(map, 'parse-json'), 'use-last');
      return text === undefined ? undefined : parseJson(text, options);
    },
    { calls: 1, ...AT_RUN_TIME },
  ),
  definePrepared(
    'fn:json-doc($href as xs:string?, $options as map(*) := absent) as item()?',
    (call) => (context: Context, href: string | undefined, map: XMap | undefined) => {
      const options = jsonOptions(context, optionsOf(map, 'json-doc'), 'use-last');
      if (href === undefined) return undefined;
      const { text, uri } = readText(context.runtime, href, call.staticContext.baseUri, JSON_ENCODING);
      return parseJson(text.replace(NOT_XML, escapeUnit), merged(options, { uri }));
    },
    { calls: 1, ...READS },
  ),
  definePrepared(
    'fn:json-to-xml($json-text as xs:string?, $options as map(*) := absent) as document-node()?',
    (call) => (context: Context, text: string | undefined, map: XMap | undefined) => {
      if (text === undefined) return undefined;
      const given = optionsOf(map, 'json-to-xml');
      const options = jsonOptions(context, given, 'retain');
      const schemas = given.boolean('validate') ? validatorOf(call, given, options) : undefined;
      const builder = new TreeBuilder(call.staticContext.baseUri, context.runtime.stores);
      jsonToXml(text, { ...options, duplicates: options.duplicates ?? (schemas && 'reject') }, builder);
      const result = builder.finish();
      return schemas?.typedResult(result, context.runtime) ?? result;
    },
    { calls: 1, ...MAKES_NODES },
  ),
  define(
    'fn:xml-to-json($input as node()?, $options as map(*) := absent) as xs:string?',
    (input: XNode | undefined, map: XMap | undefined) => {
      const indent = optionsOf(map, 'xml-to-json').boolean('indent') ?? false;
      return input && xmlToJson(input, indent);
    },
    ABSORBS,
  ),
];
