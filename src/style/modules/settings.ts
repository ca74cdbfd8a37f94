import { XSLT_NS } from '../../base/namespaces.js';
import { resolveUri } from '../../base/uri.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import type { QName } from '../../tree/qname.js';
import { CODEPOINT_URI } from '../../value/collation/collation.js';
import { findCollation } from '../../value/collation/registry.js';
import { isReservedNamespace } from './reserved.js';
import type { StyleElement } from './style-element.js';

/** What an element inherits from the standard attributes of its ancestors (XSLT 3.0 §3.4). */
export interface Settings {
  readonly version: number;
  readonly xpathDefaultNamespace: string;
  readonly defaultCollation: string;
  /** Undefined for the unnamed mode. */
  readonly defaultMode: QName | undefined;
  readonly expandsText: boolean;
  readonly defaultValidation: 'preserve' | 'strip';
  /** The namespaces that literal result elements do not copy. */
  readonly excluded: readonly string[];
  readonly extensions: readonly string[];
  readonly preservesSpace: boolean;
  readonly baseUri: string | undefined;
  /** Those that a host language declares besides the ones in scope, as Schematron does with sch:ns. */
  readonly hostNamespaces?: NamespaceMap;
}

export const INITIAL_SETTINGS: Settings = {
  version: 3,
  xpathDefaultNamespace: '',
  defaultCollation: CODEPOINT_URI,
  defaultMode: undefined,
  expandsText: false,
  defaultValidation: 'strip',
  excluded: [XSLT_NS],
  extensions: [],
  preservesSpace: false,
  baseUri: undefined,
};

export const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)$/;

type Reader = (element: StyleElement, attribute: string, outer: Settings) => Partial<Settings>;

/** The standard attributes by local name, but for use-when. */
export const STANDARD_ATTRIBUTES: ReadonlyMap<string, Reader> = new Map<string, Reader>([
  ['version', readVersion],
  ['xpath-default-namespace', (element, attribute) => ({ xpathDefaultNamespace: element.token(attribute) })],
  ['expand-text', (element, attribute) => ({ expandsText: element.flag(attribute) })],
  ['default-collation', readCollation],
  [
    'default-mode',
    (element, attribute) => ({
      defaultMode: element.token(attribute) === '#unnamed' ? undefined : element.qname(attribute),
    }),
  ],
  ['default-validation', readValidation],
  ['exclude-result-prefixes', readExcluded],
  ['extension-element-prefixes', readExtensions],
]);

function readVersion(element: StyleElement, attribute: string): Partial<Settings> {
  if (element.xsl === 'output') return {};
  const version = element.token(attribute) as string;
  if (!DECIMAL.test(version)) throw element.invalid(attribute, 'a decimal number', 'XTSE0110');
  return { version: Number(version) };
}

function readCollation(element: StyleElement, attribute: string, { baseUri }: Settings): Partial<Settings> {
  const uris = element.tokens(attribute).map((uri) => resolveUri(uri, baseUri));
  const defaultCollation = uris.find((uri) => findCollation(uri) !== undefined);
  if (defaultCollation === undefined) throw element.invalid(attribute, 'a collation that is known', 'XTSE0125');
  return { defaultCollation };
}

function readValidation(element: StyleElement, attribute: string): Partial<Settings> {
  const value = element.token(attribute);
  if (value === 'strip' || value === 'preserve') return { defaultValidation: value };
  throw element.invalid(attribute, 'strip or preserve');
}

function readExcluded(element: StyleElement, attribute: string, { excluded }: Settings): Partial<Settings> {
  const tokens = element.tokens(attribute);
  if (tokens.includes('#all') && tokens.length > 1) throw element.invalid(attribute, '#all alone, or prefixes');
  const added =
    tokens[0] === '#all' ? element.namespaces.uris : namespacesOf(element, attribute, 'XTSE0808', 'XTSE0809');
  return { excluded: [...excluded, ...added] };
}

function readExtensions(element: StyleElement, attribute: string, outer: Settings): Partial<Settings> {
  const added = namespacesOf(element, attribute, 'XTSE1430', 'XTSE1430');
  if (added.some(isReservedNamespace))
    throw element.invalid(attribute, 'prefixes of unreserved namespaces', 'XTSE0085');
  return { excluded: [...outer.excluded, ...added], extensions: [...outer.extensions, ...added] };
}

function namespacesOf(element: StyleElement, attribute: string, unbound: string, noDefault: string): string[] {
  return element.tokens(attribute).map((prefix) => {
    const uri = element.namespaces.get(prefix === '#default' ? '' : prefix);
    if (uri !== undefined) return uri;
    if (prefix === '#default')
      throw element.error(noDefault, 'there is no default namespace for #default to name', attribute);
    throw element.error(unbound, `the prefix ${prefix} is not declared`, attribute);
  });
}
