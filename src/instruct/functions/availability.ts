import { FN_NS, XS_NS, XSLT_NS } from '../../base/namespaces.js';
import { VERSION } from '../../base/version.js';
import type { Context } from '../../expr/core/context.js';
import { withConstructors } from '../../functions/constructors.js';
import { type Declaration, define, definePrepared } from '../../functions/define.js';
import { resourceUri } from '../../functions/items/documents.js';
import { succeeds } from '../../functions/items/failure.js';
import { AT_RUN_TIME } from '../../functions/traits.js';
import { QName } from '../../tree/qname.js';
import { type Integer, QNameValue } from '../../value/atomic/atomic.js';
import { builtInSchemaType } from '../../value/types/schema-type.js';
import { resolveEQName } from '../lexical.js';

export const SYSTEM_PROPERTIES: ReadonlyMap<string, string> = new Map([
  ['version', '3.0'],
  ['vendor', 'Jute'],
  ['vendor-url', 'https://www.npmjs.com/package/jute-xslt'],
  ['product-name', 'Jute'],
  ['product-version', VERSION],
  ['is-schema-aware', 'yes'],
  ['supports-serialization', 'yes'],
  ['supports-backwards-compatibility', 'yes'],
  ['supports-namespace-axis', 'yes'],
  ['supports-streaming', 'yes'],
  ['supports-dynamic-evaluation', 'yes'],
  ['supports-higher-order-functions', 'yes'],
  ['xpath-version', '3.1'],
  ['xsd-version', '1.1'],
]);

/** The functions by which a stylesheet asks what the processor has. Static expressions can use them too. */
export function availabilityFunctions(isElementAvailable: (name: QName) => boolean): Declaration[] {
  return [
    definePrepared('fn:system-property($name as xs:string) as xs:string', ({ staticContext }) => (_, text: string) => {
      const { uri, local } = resolveEQName(text, staticContext.namespaces, 'XTDE1390');
      if (uri !== XSLT_NS) return '';
      if (local === 'supports-streaming' && !staticContext.unit.canStream) return 'no';
      if (local === 'is-schema-aware' && !staticContext.unit.canValidate) return 'no';
      // A stylesheet that tests this expects the rest of a 1.0 processor's behavior with it.
      return local === 'version' && staticContext.xslt1 ? '1.0' : (SYSTEM_PROPERTIES.get(local) ?? '');
    }),
    definePrepared(
      'fn:stream-available($uri as xs:string?) as xs:boolean',
      ({ staticContext }) =>
        ({ runtime }: Context, href: string | undefined) => {
          let uri = '';
          const isUri =
            href !== undefined && succeeds(() => (uri = resourceUri(href, staticContext.baseUri, 'FODC0005')));
          return isUri && runtime.host.resources.isStreamAvailable?.(uri) === true;
        },
      AT_RUN_TIME,
    ),
    define('fn:available-system-properties() as xs:QName*', () =>
      [...SYSTEM_PROPERTIES.keys()].map((local) => new QNameValue(new QName('xsl', XSLT_NS, local))),
    ),
    definePrepared(
      'fn:function-available($name as xs:string, $arity as xs:integer := absent) as xs:boolean',
      ({ staticContext: { namespaces, functions: own, unit } }) =>
        (_, text: string, arity?: Integer) => {
          const name = resolveEQName(text, namespaces, 'XTDE1400', 'XTDE1400', FN_NS);
          const functions = withConstructors(own, unit);
          return arity === undefined
            ? functions.arities(name).length > 0
            : functions.find(name, Number(arity)) !== undefined;
        },
    ),
    definePrepared('fn:element-available($name as xs:string) as xs:boolean', (call) => (_, text: string) => {
      const { namespaces } = call.staticContext;
      return isElementAvailable(resolveEQName(text, namespaces, 'XTDE1440', 'XTDE1440', namespaces.defaultUri));
    }),
    definePrepared('fn:type-available($name as xs:string) as xs:boolean', ({ staticContext }) => (_, text: string) => {
      const { namespaces, defaultElementNamespace } = staticContext;
      const name = resolveEQName(text, namespaces, 'XTDE1428', 'XTDE1428', defaultElementNamespace);
      return (
        (name.uri === XS_NS ? builtInSchemaType(name.local) : staticContext.unit.schemas?.typeNamed(name)) !== undefined
      );
    }),
  ];
}
