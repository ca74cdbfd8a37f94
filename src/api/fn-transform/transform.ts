import { XSLT_NS } from '../../base/namespaces.js';
import { parametersFromMap } from '../../functions/serialize.js';
import type { Destination } from '../../instruct/runtime/invocation.js';
import { INITIAL_TEMPLATE } from '../../instruct/runtime/invoke.js';
import type { OutputParameters } from '../../serialize/parameters.js';
import type { XNode } from '../../tree/node.js';
import { nameKey } from '../../tree/qname.js';
import type { XArray } from '../../value/array.js';
import type { FunctionItem } from '../../value/function-item.js';
import { XMap } from '../../value/map.js';
import { lengthOf, type Value } from '../../value/sequence.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { ANY_ARRAY, ANY_MAP, FunctionType } from '../../value/types/function-types.js';
import { ANY_ITEM, ANY_NODE, STRING } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import type { StaticOptions } from '../options.js';
import { schemasOf } from '../schema-options.js';
import type { Engine, Session } from '../session.js';
import { isRaw, TextDestinations, treeDestination } from '../transform/destinations.js';
import { type Inputs, Transformation } from '../transform/transformation.js';
import { mayGiveTypedNodes } from '../values/typed-nodes.js';
import { KeptStylesheets } from './kept.js';
import { CallOptions } from './options.js';
import { stylesheetOf } from './stylesheet.js';

const POST_PROCESS = new FunctionType([new SequenceType(STRING, Cardinality.One), SequenceType.ANY]);

/** fn:transform (F&O 3.1 §16.3.2), for one stylesheet or expression and all its runs. */
export function newTransformFunction(): Engine['transform'] {
  const kept = new KeptStylesheets();
  return (caller, map, baseUri) => transform(caller, map, baseUri, kept);
}

/** The stylesheet may read what its caller may, and has its extension functions. */
function transform(caller: Session, map: Value, baseUri: string | undefined, kept: KeptStylesheets): Value {
  const options = new CallOptions(map as XMap, baseUri);
  const format = options.choice('delivery-format', ['document', 'serialized', 'raw']);
  const postProcess = options.item<FunctionItem>('post-process', POST_PROCESS);
  const session = nestedSession(caller, options, mayGiveTypedNodes(map));
  const inputs = inputsOf(options, session);
  const executable = stylesheetOf(session, options, kept);
  const output = outputOverrides(options.item<XMap>('serialization-params', ANY_MAP), executable.output);
  const transformation = new Transformation(session, executable, inputs, output);
  const texts = new TextDestinations(transformation.serializerOptions);
  const results: [string, Value][] = [];
  transformation.run((uri = inputs.baseOutputUri, parameters): Destination => {
    const deliver = (result: Value): void => void results.push([uri ?? 'output', result]);
    if (format === 'serialized') return texts.open(parameters, deliver);
    if (format === undefined ? isRaw(parameters) : format === 'raw') return { receiver: undefined, close: deliver };
    return treeDestination(parameters, uri, deliver);
  });
  return XMap.of(results.map(([key, result]) => [key, postProcess?.call([key, result]) ?? result]));
}

/** Saxon's names for the modes that have no QName. */
const MODE_NAMES = new Map(['unnamed', 'default'].map((local) => [nameKey(XSLT_NS, local), `#${local}`]));

function inputsOf(options: CallOptions, { loader }: Session): Inputs {
  options.atMostOne('source-node', 'initial-match-selection');
  const start = options.atMostOne('initial-function', 'initial-template', 'initial-mode');
  // source-location is Saxon's.
  const location = options.uri('source-location');
  const source =
    options.item<XNode>('source-node', ANY_NODE) ??
    (location === undefined ? undefined : loader.document(location, 'source'));
  const mode = options.name('initial-mode');
  const selection = options.value('initial-match-selection') ?? source;
  const name = options.name('initial-function');
  const args = options.item<XArray>('function-params', ANY_ARRAY)?.members();
  if (name !== undefined && args === undefined) throw options.invalid('initial-function', 'needs "function-params"');
  const startsByDefault = start === undefined && selection === undefined;
  return {
    selection,
    globalContextItem: options.item('global-context-item', ANY_ITEM) ?? source?.root,
    params: options.byName('stylesheet-params'),
    templateParams: options.byName('template-params'),
    tunnelParams: options.byName('tunnel-params'),
    initialTemplate: startsByDefault ? INITIAL_TEMPLATE : options.name('initial-template'),
    initialMode: mode && (MODE_NAMES.get(mode) ?? mode),
    initialFunction: name === undefined ? undefined : { name, args: args ?? [] },
    baseOutputUri: options.uri('base-output-uri'),
    assertions: options.boolean('enable-assertions'),
  };
}

/** Lists of names and character maps add to those of xsl:output, and an empty sequence puts a parameter back to its default. */
function outputOverrides(map: XMap = XMap.EMPTY, declared: OutputParameters): OutputParameters {
  const overrides = parametersFromMap(map);
  for (const [key, value] of map.entries()) {
    if (lengthOf(value) === 0 && String(key) in declared) Object.assign(overrides, { [String(key)]: undefined });
  }
  for (const list of ['cdata-section-elements', 'suppress-indentation'] as const) {
    const names = overrides[list];
    if (names) overrides[list] = [...(declared[list] ?? []), ...names];
  }
  const characters = overrides['use-character-maps'];
  if (characters) overrides['use-character-maps'] = new Map([...(declared['use-character-maps'] ?? []), ...characters]);
  return overrides;
}

/** An execution scope of its own, which reads the clock anew and drops the messages and traces that are turned off. */
function nestedSession(caller: Session, options: CallOptions, isGivenTypedNodes: boolean): Session {
  const ignore = (): void => {};
  const nested = {
    ...caller.options,
    ...(isGivenTypedNodes && { schemas: schemasOf(caller.options as StaticOptions) ?? [] }),
    currentDateTime: caller.options.currentDateTime ?? caller.journal.perform(() => new Date()),
    ...(options.boolean('enable-messages') === false && { onMessage: ignore }),
    ...(options.boolean('enable-trace') === false && { onTrace: ignore }),
  };
  return Object.create(caller, { options: { value: nested } }) as Session;
}
