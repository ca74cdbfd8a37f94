import { lacking } from '../../base/lacking.js';
import { XPathError } from '../../base/error.js';
import type { Context } from '../../expr/core/context.js';
import { Dependency } from '../../expr/core/properties.js';
import { describeNode } from '../../tree/node-path.js';
import { XNode } from '../../tree/node.js';
import { anyUri, type QNameValue, StringValue } from '../../value/atomic/atomic.js';
import { describeItem } from '../../value/describe.js';
import { isAtomic, type Item } from '../../value/item.js';
import type { XMap } from '../../value/map.js';
import { lengthOf, sliceOf, toItems, type Value } from '../../value/sequence.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import { type Declaration, define, definePrepared } from '../define.js';
import { AT_RUN_TIME, TRANSMITS } from '../traits.js';

const MOST_TRACED = 100;

function traceItem(item: Item): string {
  if (item instanceof XNode) return describeNode(item);
  return isAtomic(item) ? String(item) : describeItem(item);
}

function traceValue(value: Value): string {
  const length = lengthOf(value);
  const shown = toItems(sliceOf(value, 0, MOST_TRACED)).map(traceItem);
  if (length > MOST_TRACED) shown.push(`… ${length - MOST_TRACED} more`);
  return length === 1 ? shown[0] : `(${shown.join(', ')})`;
}

/** Diagnostics, and the functions that ask the static context or the host. */
export const ENVIRONMENT_FUNCTIONS: readonly Declaration[] = [
  define(
    'fn:error($code as xs:QName? := absent, $description as xs:string := absent, $error-object as item()* := absent) as none',
    (code: QNameValue | undefined, description: string = 'error() was called', value: Value | undefined) => {
      const name = code?.value;
      throw new XPathError(name?.local ?? 'FOER0000', description, {
        namespace: name?.uri,
        prefix: name?.prefix,
        value,
      });
    },
    { values: [2], ...AT_RUN_TIME },
  ),
  definePrepared(
    'fn:trace($value as item()*, $label as xs:string := absent) as item()*',
    () => (context: Context, value: Value, label: string | undefined) => {
      context.runtime.host.trace((label ? `${label.replace(/:?\s*$/, ':')} ` : '') + traceValue(value));
      return value;
    },
    { values: [0], ...TRANSMITS, dependencies: Dependency.External },
  ),
  definePrepared(
    'fn:static-base-uri() as xs:anyURI?',
    ({ staticContext: { baseUri } }) =>
      () =>
        baseUri === undefined ? undefined : anyUri(baseUri),
  ),
  definePrepared('fn:default-collation() as xs:string', (call) => () => call.staticContext.defaultCollation),
  define('fn:default-language() as xs:language', () => new StringValue(AtomicType.Language, 'en')),
  definePrepared(
    'fn:environment-variable($name as xs:string) as xs:string?',
    () => (context: Context, name: string) => context.runtime.host.resources.environment().get(name),
    AT_RUN_TIME,
  ),
  definePrepared(
    'fn:available-environment-variables() as xs:string*',
    () => (context: Context) => [...context.runtime.host.resources.environment().keys()],
    AT_RUN_TIME,
  ),
  definePrepared(
    'fn:transform($options as map(*)) as map(*)',
    (call) => (context: Context, options: XMap) => context.runtime.host.transform(options, call.staticContext.baseUri),
    { reads: true, dependencies: Dependency.Runtime | Dependency.Effects },
  ),
  definePrepared(
    'fn:load-xquery-module($module-uri as xs:string, $options as map(*) := absent) as map(*)',
    ({ staticContext }) =>
      ({ runtime }: Context, namespace: string, options: XMap | undefined) =>
        runtime.host.resources.loadXQueryModule?.({ namespace, options, staticContext, runtime }) ??
        lacking('FOQM0006', 'XQuery'),
    { reads: true, dependencies: Dependency.Runtime | Dependency.Effects },
  ),
];
