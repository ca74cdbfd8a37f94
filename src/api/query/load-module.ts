import { cached } from '../../base/cached.js';
import { isRecoverable, XPathError } from '../../base/error.js';
import { JUTE_NS } from '../../base/namespaces.js';
import { complete } from '../../base/task.js';
import { resolveUri } from '../../base/uri.js';
import type { ModuleRequest } from '../../expr/core/resources.js';
import type { Executable } from '../../instruct/runtime/executable.js';
import { invoke } from '../../instruct/runtime/invoke.js';
import { QUERY_BODY } from '../../query/compile.js';
import { INITIAL_SETTINGS } from '../../query/context.js';
import { compileLibrary } from '../../query/load-module.js';
import type { QNameValue } from '../../value/atomic/atomic.js';
import { convertValue } from '../../value/coercion.js';
import { describeValue } from '../../value/describe.js';
import { IdentityKeys } from '../../value/identity-keys.js';
import type { Item } from '../../value/item.js';
import type { XMap } from '../../value/map.js';
import { EMPTY, toItems, type Value } from '../../value/sequence.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { MapType } from '../../value/types/function-types.js';
import { ANY_ITEM, atomicItemType, type ItemType, STRING } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import type { Session } from '../session.js';
import { compileOptionsOf } from './compile-options.js';

const LATEST_VERSION = 3.1;
const UNLOCATED = 'give its location in the option "location-hints", or map the namespace to it with a catalog';
const BY_NAME = new MapType(atomicItemType(AtomicType.QName), SequenceType.ANY);

interface Inputs {
  readonly contextItem: Item | undefined;
  readonly variables: ReadonlyMap<string, Value>;
}

/** fn:load-xquery-module (F&O 3.1 §16.3.1). The modules have a run of their own, which their functions keep. */
export function loadLibrary(session: Session, request: ModuleRequest): Value {
  const { namespace, options, staticContext, runtime } = request;
  const option = (key: string, type: ItemType, cardinality: Cardinality): readonly Item[] => {
    const value = options?.get(key);
    const what = (): string => `the option "${key}" of load-xquery-module()`;
    return value === undefined ? [] : toItems(convertValue(value, new SequenceType(type, cardinality), what));
  };
  if (namespace === '') throw new XPathError('FOQM0001', 'the namespace of a library module cannot be empty');
  const [version] = option('xquery-version', atomicItemType(AtomicType.Decimal), Cardinality.One);
  if (Number(String(version)) > LATEST_VERSION)
    throw new XPathError(
      'FOQM0006',
      `XQuery ${String(version)} is asked for, but ${LATEST_VERSION} is the latest here`,
    );
  option('vendor-options', BY_NAME, Cardinality.One);
  const locations = option('location-hints', STRING, Cardinality.Any).map((hint) =>
    resolveUri(String(hint), staticContext.baseUri),
  );
  const [contextItem] = option('context-item', ANY_ITEM, Cardinality.Optional);
  const [given] = option('variables', BY_NAME, Cardinality.One) as XMap[];
  const variables = new Map(
    Array.from(given?.entries() ?? [], ([name, value]) => [(name as QNameValue).value.key, value]),
  );

  const key = `module ${JSON.stringify([namespace, locations, staticContext.schemaAware])}`;
  const executable = session.journal.remember(key, () => compile(session, request, locations));
  // The function is deterministic, so the same inputs give the same nodes.
  const { keys, results } = runtime.cached(executable, () => ({
    keys: new IdentityKeys(),
    results: new Map<string, Value>(),
  }));
  const names = [...variables.keys()].sort();
  const inputs = [contextItem ?? EMPTY, ...names.flatMap((name) => [name, variables.get(name) as Value])];
  return cached(results, keys.keyOf(inputs), () => run(executable, request, { contextItem, variables }));
}

function compile(session: Session, { namespace, staticContext }: ModuleRequest, locations: string[]): Executable {
  const options = compileOptionsOf(session, undefined);
  try {
    return compileLibrary(namespace, locations, {
      ...options,
      settings: { ...INITIAL_SETTINGS, baseUri: staticContext.baseUri },
      variables: [],
      schemaAware: staticContext.schemaAware || undefined,
    });
  } catch (error) {
    if (!isRecoverable(error) || error.namespace === JUTE_NS) throw error;
    const { code, message, location } = error;
    if (code === 'XQST0059' && location === undefined)
      throw new XPathError('FOQM0002', message, {
        hint: locations.length === 0 ? UNLOCATED : error.hint,
        cause: error,
      });
    throw new XPathError('FOQM0003', `${message} (${code})`, { location, hint: error.hint, cause: error });
  }
}

function run(executable: Executable, { runtime }: ModuleRequest, inputs: Inputs): Value {
  checkInputs(executable, inputs);
  let result: Value = EMPTY;
  try {
    complete(
      invoke(executable, runtime.host, {
        globalContextItem: inputs.contextItem,
        params: inputs.variables,
        initialTemplate: QUERY_BODY,
        onMessage: () => undefined,
        open: () => ({ receiver: undefined, close: ([map]) => (result = map) }),
      }),
    );
  } catch (error) {
    // The failure of a global variable passes every "try" of its own query, but not the caller's.
    if (error instanceof XPathError && error.namespace !== JUTE_NS) error.fatal = false;
    throw error;
  }
  return result;
}

/** Nothing is converted. */
function checkInputs({ globals, globalContextItem }: Executable, { contextItem, variables }: Inputs): void {
  for (const { name, type, isVisibleParameter } of globals) {
    const value = isVisibleParameter ? variables.get(name.key) : undefined;
    if (value === undefined || type.matches(value)) continue;
    const message = `the external variable $${name.toString()} must be ${type.toString()}, but is ${describeValue(value)}`;
    throw new XPathError('FOQM0005', message);
  }
  try {
    if (contextItem !== undefined) globalContextItem?.check?.(contextItem);
  } catch (error) {
    throw isRecoverable(error) ? Object.assign(error, { code: 'FOQM0005' }) : error;
  }
}
