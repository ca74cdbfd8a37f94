import { XPathError } from '../base/error.js';
import { XSLT_NS } from '../base/namespaces.js';
import { resolveUri } from '../base/uri.js';
import type { Host } from '../expr/core/runtime.js';
import { copyNode } from '../functions/items/copies.js';
import { withErrorCode } from '../functions/items/failure.js';
import { Options } from '../functions/items/options.js';
import { parametersFromMap } from '../functions/serialize.js';
import { SYSTEM_PROPERTIES } from '../instruct/functions/availability.js';
import type { Executable } from '../instruct/runtime/executable.js';
import type { Destination } from '../instruct/runtime/invocation.js';
import type { OutputParameters } from '../serialize/parameters.js';
import { compileStylesheet } from '../style/compiler.js';
import { outermostElement } from '../style/modules/loader.js';
import { compareVersions, parseVersion, parseVersionRange } from '../style/packages/versions.js';
import { StorePool } from '../tree/node-store.js';
import type { XNode } from '../tree/node.js';
import { nameKey, QName } from '../tree/qname.js';
import type { XArray } from '../value/array.js';
import { QNameValue } from '../value/atomic/atomic.js';
import { numberOf, stringOf } from '../value/conversions.js';
import { describeItem, quote } from '../value/describe.js';
import type { FunctionItem } from '../value/function-item.js';
import { XMap } from '../value/map.js';
import { firstOf, lengthOf, type Value } from '../value/sequence.js';
import { AtomicType } from '../value/types/atomic-type.js';
import { Cardinality } from '../value/types/cardinality.js';
import { ANY_ARRAY, ANY_MAP, FunctionType } from '../value/types/function-types.js';
import { ANY_ITEM, ANY_NODE, atomicItemType, STRING } from '../value/types/item-type.js';
import { SequenceType } from '../value/types/sequence-type.js';
import type { CompileOptions } from './options.js';
import type { Session } from './session.js';
import { isRaw, TextDestinations, treeDestination } from './transform/destinations.js';
import { type Inputs, Transformation } from './transform/transformation.js';
import { extensionsOf } from './xpath-context.js';

const STYLESHEET_OPTIONS = ['stylesheet', 'package'].flatMap((kind) => [
  `${kind}-location`,
  `${kind}-node`,
  `${kind}-text`,
]);
const POST_PROCESS = new FunctionType([new SequenceType(STRING, Cardinality.One), SequenceType.ANY]);

/** The stylesheets that each run has compiled, so that a call in a loop compiles once. */
const COMPILED = new WeakMap<object, Map<string, Executable>>();

/** fn:transform (F&O 3.1 §16.3.2). The stylesheet may read what its caller may, and has its extension functions. */
export function fnTransform(caller: Session, map: Value, baseUri: string | undefined): Value {
  const options = new TransformOptions(map as XMap, baseUri);
  const format = options.choice('delivery-format', ['document', 'serialized', 'raw']);
  const postProcess = options.item<FunctionItem>('post-process', POST_PROCESS);
  const inputs = inputsOf(options);
  const session = nestedSession(caller, options);
  const executable = compile(session, options);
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

class TransformOptions extends Options {
  constructor(
    map: XMap,
    private readonly baseUri: string | undefined,
  ) {
    super(map, 'transform()', 'FOXT0002');
  }

  /** The one of these options that is present, if any is. */
  atMostOne(...keys: string[]): string | undefined {
    const [key, rival] = keys.filter((candidate) => this.value(candidate) !== undefined);
    if (rival !== undefined) throw this.invalid(key, `cannot be used together with "${rival}"`);
    return key;
  }

  uri(key: string): string | undefined {
    const reference = this.string(key);
    return reference === undefined ? undefined : resolveUri(reference, this.baseUri);
  }

  name(key: string): string | undefined {
    return this.item<QNameValue>(key, atomicItemType(AtomicType.QName))?.value.key;
  }

  /** A map whose keys are QNames. */
  byName(key: string): Map<string, Value> {
    const values = new Map<string, Value>();
    for (const [name, value] of this.item<XMap>(key, ANY_MAP)?.entries() ?? []) {
      if (!(name instanceof QNameValue))
        throw this.invalid(key, `must have QNames as keys, but has ${describeItem(name)}`);
      values.set(name.value.key, value);
    }
    return values;
  }
}

function inputsOf(options: TransformOptions): Inputs {
  options.atMostOne('source-node', 'initial-match-selection');
  const start = options.atMostOne('initial-function', 'initial-template', 'initial-mode');
  const source = options.item<XNode>('source-node', ANY_NODE);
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
    initialTemplate: startsByDefault ? nameKey(XSLT_NS, 'initial-template') : options.name('initial-template'),
    initialMode: options.name('initial-mode'),
    initialFunction: name === undefined ? undefined : { name, args: args ?? [] },
    baseOutputUri: options.uri('base-output-uri'),
    assertions: options.boolean('enable-assertions'),
  };
}

function compile(session: Session, options: TransformOptions): Executable {
  const key = options.atMostOne(...STYLESHEET_OPTIONS, 'package-name');
  if (key === undefined) {
    throw new XPathError('FOXT0002', `transform() needs one of the options ${STYLESHEET_OPTIONS.join(', ')}`);
  }
  const version = numberOf(options.item('xslt-version', atomicItemType(AtomicType.Decimal)));
  if (version > 3) throw new XPathError('FOXT0001', `transform() has no processor for XSLT ${version}`);
  checkProperties(options.byName('requested-properties'));
  // None is recognized, but the map must have the right type.
  options.byName('vendor-options');

  const packages = packagesOf(session);
  const given = key.endsWith('-node') ? options.item<XNode>(key, ANY_NODE) : undefined;
  const node = key === 'package-name' ? findPackage(packages, options) : given;
  const source = node
    ? `${node.tree.number} ${node.index}`
    : key.endsWith('-text')
      ? options.string(key)
      : options.uri(key);
  const baseUri = options.uri('stylesheet-base-uri');
  const staticParams = options.byName('static-params');
  const isKept = options.boolean('cache') !== false && staticParams.size === 0;
  const known = COMPILED.get(session.loader) ?? new Map<string, Executable>();
  const identity = `${key} ${version > 1} ${baseUri} ${source}`;
  let executable = isKept ? known.get(identity) : undefined;
  if (executable === undefined) {
    const host = session.host('module');
    const root = node ?? readStylesheet(host, source as string, key.endsWith('-text'), baseUri);
    const compatibility = version > 1 ? 'xslt3' : undefined;
    executable = compileStylesheet(rebase(root, baseUri), {
      host,
      staticParams,
      packages,
      functions: extensionsOf(session.options as CompileOptions, session.limits),
      compatibility,
      optimize: true,
    });
    if (isKept) COMPILED.set(session.loader, known.set(identity, executable));
  }
  return executable;
}

/** The library packages that the calling stylesheet was compiled with. */
function packagesOf({ options, journal, loader }: Session): XNode[] {
  const { packages = [] } = options as CompileOptions;
  return packages.map((source, i) =>
    journal.remember(`package ${i}`, () => loader.source(source, undefined, 'module')),
  );
}

/** The highest version that fits. */
function findPackage(packages: readonly XNode[], options: TransformOptions): XNode {
  const name = options.string('package-name');
  const range = options.string('package-version') ?? '*';
  const fits = parseVersionRange(range);
  if (fits === undefined) throw options.invalid('package-version', `is not a range of versions: ${quote(range)}`);
  const [best] = packages
    .map(outermostElement)
    .filter((element) => element.attribute('name')?.trim() === name)
    .map((element) => ({ element, version: parseVersion(element.attribute('package-version') ?? '1') ?? [] }))
    .filter(({ version }) => fits(version))
    .sort((a, b) => compareVersions(b.version, a.version));
  if (best !== undefined) return best.element;
  throw options.invalid('package-name', `names ${name} (version ${range}), which is not among the supplied packages`);
}

function readStylesheet({ resources }: Host, source: string, isText: boolean, baseUri: string | undefined): XNode {
  return withErrorCode('FOXT0002', () =>
    isText ? resources.parse(source, baseUri, false) : resources.readDocument(source),
  );
}

function rebase(root: XNode, baseUri: string | undefined): XNode {
  if (baseUri === undefined || baseUri === root.tree.baseUri) return root;
  const copy = copyNode(root, baseUri, new StorePool());
  copy.tree.baseUri = baseUri;
  return copy;
}

/** There is one processor, so a request for any other is an error. */
function checkProperties(requested: ReadonlyMap<string, Value>): void {
  for (const [key, value] of requested) {
    const { uri, local } = QName.fromKey(key);
    const actual = uri === XSLT_NS && local !== 'version' ? SYSTEM_PROPERTIES.get(local) : undefined;
    const item = firstOf(value);
    const wanted = typeof item === 'boolean' ? (item ? 'yes' : 'no') : stringOf(item);
    if (actual !== undefined && actual !== wanted) {
      throw new XPathError(
        'FOXT0001',
        `transform() has no processor whose xsl:${local} is "${wanted}": it is "${actual}"`,
      );
    }
  }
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
function nestedSession(caller: Session, options: TransformOptions): Session {
  const ignore = (): void => {};
  const nested = {
    ...caller.options,
    currentDateTime: caller.options.currentDateTime ?? caller.journal.perform(() => new Date()),
    ...(options.boolean('enable-messages') === false && { onMessage: ignore }),
    ...(options.boolean('enable-trace') === false && { onTrace: ignore }),
  };
  return Object.create(caller, { options: { value: nested } }) as Session;
}
