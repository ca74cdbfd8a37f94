import { splitTokens, trimSpace } from '../base/characters.js';
import { XPathError } from '../base/error.js';
import { parseFlag } from '../base/flag.js';
import { OUTPUT_NS, SAXON6_NS } from '../base/namespaces.js';
import { didYouMean } from '../base/suggest.js';
import { Axis, NodeKind } from '../tree/kinds.js';
import type { NamespaceMap } from '../tree/namespace-map.js';
import { NodeFilter } from '../tree/node-filter.js';
import type { XNode } from '../tree/node.js';
import { nameKey, type QName, splitLexicalName } from '../tree/qname.js';

/** Marks the parameters of an xsl:result-document, which may default to xhtml even in a version 1.0 stylesheet. */
export const EXPLICIT_RESULT: unique symbol = Symbol();
/** Marks those of one with validation="strip", whose document may be made of its items later. */
export const STRIPS_TYPES: unique symbol = Symbol();
export type ResultParameters = OutputParameters & { [EXPLICIT_RESULT]?: true; [STRIPS_TYPES]?: true };

/** The serialization parameters (Serialization 3.1 §3). Names are QName keys. An empty doctype is an absent one. */
export interface OutputParameters {
  'allow-duplicate-names'?: boolean;
  'build-tree'?: boolean;
  'byte-order-mark'?: boolean;
  'cdata-section-elements'?: readonly string[];
  'doctype-public'?: string;
  'doctype-system'?: string;
  encoding?: string;
  'escape-uri-attributes'?: boolean;
  'html-version'?: string;
  'include-content-type'?: boolean;
  indent?: boolean;
  'item-separator'?: string;
  'json-node-output-method'?: string;
  'media-type'?: string;
  method?: string;
  'normalization-form'?: string;
  'omit-xml-declaration'?: boolean;
  standalone?: boolean | 'omit';
  'suppress-indentation'?: readonly string[];
  'undeclare-prefixes'?: boolean;
  'use-character-maps'?: ReadonlyMap<string, string>;
  version?: string;
  /** As it was written. A processor may ignore an extension, so a bad value is only a warning, where it is used. */
  'saxon:indent-spaces'?: string;
}

export const INDENT_SPACES = 'saxon:indent-spaces';

/** The keys of the names that Saxon and Xalan have for it. Of two that are given together, the later counts. */
export const INDENT_SPACES_KEYS: readonly string[] = [
  'Q{http://xml.apache.org/xslt}indent-amount',
  'Q{http://xml.apache.org/xalan}indent-amount',
  `Q{${SAXON6_NS}}indent-spaces`,
  'Q{http://saxon.sf.net/}indent-spaces',
];

type StandardName = Exclude<keyof OutputParameters, typeof INDENT_SPACES>;

/** How the lexical form of a parameter is read. `read` gives undefined for a form that is not allowed. */
interface Domain {
  readonly expected: string;
  read(text: string, namespaces: NamespaceMap): unknown;
}

const TREE_METHODS = ['xml', 'html', 'xhtml', 'text'];

const BOOLEAN: Domain = { expected: 'yes or no', read: parseFlag };
const STRING: Domain = { expected: 'a string', read: (text) => text };
const NAMES: Domain = {
  expected: 'a list of element names whose prefixes are declared',
  read(text, namespaces) {
    const keys = splitTokens(text).map((name) => readName(name, namespaces, namespaces.defaultUri));
    return keys.includes(undefined) ? undefined : keys;
  },
};

const DOMAINS: Record<StandardName, Domain> = {
  'allow-duplicate-names': BOOLEAN,
  'build-tree': BOOLEAN,
  'byte-order-mark': BOOLEAN,
  'cdata-section-elements': NAMES,
  'doctype-public': {
    expected: "a public identifier, made of letters, digits, spaces and -'()+,./:=?;!*#@$_%",
    read: (text) => (/^[-'()+,./:=?;!*#@$%\w \r\n]*$/.test(text) ? text : undefined),
  },
  'doctype-system': {
    expected: 'a string without both kinds of quotation mark',
    read: (text) => (text.includes('"') && text.includes("'") ? undefined : text),
  },
  encoding: token('the name of an encoding', /^[!-~]+$/),
  'escape-uri-attributes': BOOLEAN,
  'html-version': token('a decimal number', /^[+-]?(\d+\.?\d*|\.\d+)$/),
  'include-content-type': BOOLEAN,
  indent: BOOLEAN,
  'item-separator': STRING,
  'json-node-output-method': method(TREE_METHODS),
  'media-type': STRING,
  method: method([...TREE_METHODS, 'json', 'adaptive']),
  'normalization-form': token('NFC, NFD, NFKC, NFKD, fully-normalized or none', /^[-.:\w\xb7-\uffff]+$/),
  'omit-xml-declaration': BOOLEAN,
  standalone: {
    expected: 'yes, no or omit',
    read: (text) => (trimSpace(text) === 'omit' ? 'omit' : parseFlag(text)),
  },
  'suppress-indentation': NAMES,
  'undeclare-prefixes': BOOLEAN,
  'use-character-maps': {
    expected: 'empty here, where no character map can be named',
    read: (text) => (trimSpace(text) === '' ? new Map() : undefined),
  },
  version: { expected: 'a version number', read: trimSpace },
};

export const PARAMETER_NAMES = Object.keys(DOMAINS) as readonly StandardName[];

/** Whether a method serializes a document, where json and adaptive take any sequence. */
export function isTreeMethod(name: string | undefined): boolean {
  return name !== 'json' && name !== 'adaptive';
}

/** One parameter, from its lexical form. */
export function parseParameter(name: string, text: string, namespaces: NamespaceMap): OutputParameters {
  if (name === INDENT_SPACES) return { [name]: text };
  if (!Object.hasOwn(DOMAINS, name)) {
    throw new XPathError('SEPM0016', `there is no serialization parameter named ${name}`, {
      hint: didYouMean(name, PARAMETER_NAMES),
    });
  }
  const domain = DOMAINS[name as StandardName];
  const value = domain.read(text, namespaces);
  if (value === undefined) throw new XPathError('SEPM0016', `${name} must be ${domain.expected}, but is "${text}"`);
  return { [name]: value };
}

function token(expected: string, pattern: RegExp): Domain {
  return { expected, read: (text) => pattern.exec(trimSpace(text))?.[0] };
}

function method(names: readonly string[]): Domain {
  return {
    expected: `one of ${names.join(', ')}`,
    read(text, namespaces) {
      const key = readName(trimSpace(text), namespaces, '');
      return key !== undefined && (key.startsWith('Q{') || names.includes(key)) ? key : undefined;
    },
  };
}

function readName(text: string, namespaces: NamespaceMap, defaultUri: string): string | undefined {
  const [, braced, rest] = /^(?:Q\{([^{}]*)\})?([^]*)$/.exec(text) as (string | undefined)[];
  const parts = splitLexicalName(rest as string);
  if (parts === undefined || (braced !== undefined && parts[0] !== '')) return undefined;
  const uri = braced ?? (parts[0] === '' ? defaultUri : namespaces.get(parts[0]));
  return uri === undefined ? undefined : nameKey(uri, parts[1]);
}

/** The parameters of an output:serialization-parameters element, or of a document that holds one (§3.1). */
export function parametersFromElement(node: XNode): OutputParameters {
  const element = node.kind === NodeKind.Document ? node.first(Axis.Child, NodeFilter.ELEMENT) : node;
  if (element?.name?.key !== nameKey(OUTPUT_NS, 'serialization-parameters')) {
    throw malformed(`expected serialization-parameters in the namespace ${OUTPUT_NS}`, element ?? node);
  }
  readAttributes(element, []);
  const parameters: OutputParameters = {};
  const seen = new Set<string>();
  for (const child of element.select(Axis.Child, NodeFilter.ELEMENT, [])) {
    const { key, uri, local, lexical } = child.name as QName;
    if (seen.has(key)) throw malformed(`the parameter ${lexical} is given twice`, child, 'SEPM0019');
    seen.add(key);
    if (uri === '') throw malformed(`the parameter ${local} must be in the namespace ${OUTPUT_NS}`, child);
    if (INDENT_SPACES_KEYS.includes(key)) parameters[INDENT_SPACES] = child.attribute('value') ?? '';
    if (uri !== OUTPUT_NS) continue;
    if (local === 'use-character-maps') parameters[local] = readCharacterMap(child);
    else Object.assign(parameters, readParameter(local, child));
  }
  return parameters;
}

function readParameter(name: string, element: XNode): OutputParameters {
  const [value] = readAttributes(element, ['value']);
  try {
    return parseParameter(name, value, element.namespaces);
  } catch (error) {
    throw error instanceof XPathError ? malformed(error.message, element) : error;
  }
}

function readCharacterMap(element: XNode): Map<string, string> {
  readAttributes(element, []);
  const map = new Map<string, string>();
  for (const child of element.select(Axis.Child, NodeFilter.ELEMENT, [])) {
    const { uri, local, lexical } = child.name as QName;
    if (uri !== OUTPUT_NS && uri !== '') continue;
    if (uri === '' || local !== 'character-map') throw malformed(`expected character-map, found ${lexical}`, child);
    const [character, replacement] = readAttributes(child, ['character', 'map-string']);
    if ([...character].length !== 1) throw malformed(`expected one character to map, found "${character}"`, child);
    if (map.has(character)) throw malformed(`the character "${character}" is mapped twice`, child, 'SEPM0018');
    map.set(character, replacement);
  }
  return map;
}

/** The values of attributes that are all required. No other is allowed, unless it is in a foreign namespace. */
function readAttributes(element: XNode, names: readonly string[]): string[] {
  for (const attribute of element.select(Axis.Attribute, NodeFilter.ANY, [])) {
    const { uri, key, lexical } = attribute.name as QName;
    if (uri === OUTPUT_NS || (uri === '' && !names.includes(key))) {
      throw malformed(`${element.name?.lexical} cannot have the attribute ${lexical}`, element);
    }
  }
  return names.map((name) => {
    const value = element.attribute(name);
    if (value === undefined) throw malformed(`${element.name?.lexical} needs the attribute ${name}`, element);
    return value;
  });
}

function malformed(message: string, node: XNode, code: string = 'SEPM0017'): XPathError {
  return new XPathError(code, message, { location: node.locate() });
}
