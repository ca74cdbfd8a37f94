import { parseFlag } from '../../base/flag.js';
import { XSLT_NS } from '../../base/namespaces.js';
import { didYouMean } from '../../base/suggest.js';
import { PARAMETER_NAMES } from '../../serialize/parameters.js';
import type { Compilation } from '../compilation.js';
import { STANDARD_ATTRIBUTES } from './settings.js';
import type { StyleElement } from './style-element.js';

const VALIDATION = 'validation=strict|lax|preserve|strip type';
const VISIBILITY = 'visibility=public|private|final|abstract';
const COMPONENT = 'component!=template|function|attribute-set|variable|mode|* names!';
const MODULE = 'id version! input-type-annotations=preserve|strip|unspecified';
const CONTEXT_ITEM = 'as use=required|optional|absent EMPTY';
const SORT = 'select lang order collation case-order data-type';
const OUTPUT = `${PARAMETER_NAMES.join(' ')} parameter-document`;

/**
 * The attributes of each XSLT element. `!` marks a required one, `?` a boolean, and `=` lists the values that it may
 * have. EMPTY is for an element that can have no content.
 */
const SYNTAX: Readonly<Record<string, string>> = {
  accept: `${COMPONENT} visibility!=public|private|final|abstract|hidden EMPTY`,
  accumulator: 'name! initial-value! as streamable?',
  'accumulator-rule': 'match! phase=start|end select',
  'analyze-string': 'select! regex! flags',
  'apply-imports': '',
  'apply-templates': 'select mode',
  assert: 'test! select error-code',
  attribute: `name! namespace select separator ${VALIDATION}`,
  'attribute-set': `name! use-attribute-sets ${VISIBILITY} streamable?`,
  break: 'select',
  'call-template': 'name!',
  catch: 'errors select',
  'character-map': 'name! use-character-maps',
  choose: '',
  comment: 'select',
  'context-item': CONTEXT_ITEM,
  copy: `select copy-namespaces? inherit-namespaces? use-attribute-sets ${VALIDATION}`,
  'copy-of': `select! copy-accumulators? copy-namespaces? ${VALIDATION} EMPTY`,
  'decimal-format':
    'name decimal-separator grouping-separator infinity minus-sign exponent-separator NaN percent per-mille ' +
    'zero-digit digit pattern-separator EMPTY',
  document: VALIDATION,
  element: `name! namespace inherit-namespaces? use-attribute-sets ${VALIDATION}`,
  evaluate: 'xpath! as base-uri with-params context-item namespace-context schema-aware',
  expose: `${COMPONENT} visibility!=public|private|final|abstract EMPTY`,
  fallback: '',
  'for-each': 'select!',
  'for-each-group': 'select! group-by group-adjacent group-starting-with group-ending-with composite? collation',
  fork: '',
  function: `name! as ${VISIBILITY} streamability override-extension-function? override? new-each-time=yes|true|1|no|false|0|maybe cache?`,
  'global-context-item': CONTEXT_ITEM,
  if: 'test!',
  import: 'href! EMPTY',
  'import-schema': 'namespace schema-location',
  include: 'href! EMPTY',
  iterate: 'select!',
  key: 'name! match! use composite? collation',
  map: '',
  'map-entry': 'key! select',
  'matching-substring': '',
  merge: '',
  'merge-action': '',
  'merge-key': SORT,
  'merge-source': `name for-each-item for-each-source select! streamable? use-accumulators sort-before-merge? ${VALIDATION}`,
  message: 'select terminate error-code',
  mode:
    'name streamable? use-accumulators on-no-match=deep-copy|shallow-copy|deep-skip|shallow-skip|text-only-copy|fail ' +
    'on-multiple-match=use-last|fail warning-on-no-match? warning-on-multiple-match? ' +
    'typed=yes|true|1|no|false|0|strict|lax|unspecified visibility=public|private|final EMPTY',
  namespace: 'name! select',
  'namespace-alias': 'stylesheet-prefix! result-prefix! EMPTY',
  'next-iteration': '',
  'next-match': '',
  'non-matching-substring': '',
  number:
    'value select level=single|multiple|any count from format lang letter-value ordinal start-at grouping-separator grouping-size EMPTY',
  'on-completion': 'select',
  'on-empty': 'select',
  'on-non-empty': 'select',
  otherwise: '',
  output: `name ${OUTPUT} EMPTY`,
  'output-character': 'character! string! EMPTY',
  override: '',
  package: `${MODULE} name package-version declared-modes?`,
  param: 'name! select as required? tunnel? static?',
  'perform-sort': 'select',
  'preserve-space': 'elements! EMPTY',
  'processing-instruction': 'name! select',
  'result-document': `format href output-version ${OUTPUT} ${VALIDATION}`,
  sequence: 'select',
  sort: `${SORT} stable`,
  'source-document': `href! streamable? use-accumulators ${VALIDATION}`,
  'strip-space': 'elements! EMPTY',
  stylesheet: MODULE,
  template: `match name priority mode as ${VISIBILITY}`,
  text: 'disable-output-escaping?',
  transform: MODULE,
  try: 'select rollback-output?',
  'use-package': 'name! package-version',
  'value-of': 'select separator disable-output-escaping?',
  variable: `name! select as static? ${VISIBILITY}`,
  when: 'test!',
  'where-populated': '',
  'with-param': 'name! select as tunnel?',
};

interface AttributeSyntax {
  readonly isBoolean: boolean;
  readonly values: readonly string[] | undefined;
}

interface ElementSyntax {
  readonly attributes: ReadonlyMap<string, AttributeSyntax>;
  readonly required: readonly string[];
  readonly isEmpty: boolean;
}

const parsed = new Map<string, ElementSyntax>();

export function isXsltElement(local: string): boolean {
  return Object.hasOwn(SYNTAX, local);
}

export function xsltElementNames(): string[] {
  return Object.keys(SYNTAX);
}

function syntaxOf(local: string): ElementSyntax {
  let syntax = parsed.get(local);
  if (syntax !== undefined) return syntax;
  const words = SYNTAX[local].split(' ');
  const attributes = new Map<string, AttributeSyntax>();
  const required: string[] = [];
  for (const word of words.filter((one) => one !== '' && one !== 'EMPTY')) {
    const [head, values] = word.split('=') as [string, string | undefined];
    const name = head.replace(/[!?]$/, '');
    attributes.set(name, { isBoolean: head.endsWith('?'), values: values?.split('|') });
    if (head.endsWith('!')) required.push(name);
  }
  parsed.set(local, (syntax = { attributes, required, isEmpty: words.includes('EMPTY') }));
  return syntax;
}

/** Checks the attributes of a known XSLT element, and that it is empty if it must be. */
export function checkSyntax(element: StyleElement, compilation: Compilation): void {
  const { attributes, required, isEmpty } = syntaxOf(element.xsl as string);
  const { all } = element.attributes;
  for (let i = 0; i < all.length; i++) {
    const { name } = all[i];
    const { key } = name;
    const syntax = attributes.get(key);
    if (key === 'streamable' || key === 'streamability') compilation.executable.declaresStreaming = true;
    if (syntax?.isBoolean) {
      if (parseFlag(element.get(key) as string) !== undefined) continue;
      if (!compilation.compatibility.recovers) throw element.invalid(key, 'yes or no');
      compilation.tolerate(element.invalid(key, 'yes or no'));
      element.attributes.delete(key);
    } else if (syntax?.values?.includes(element.token(key) as string) === false) {
      throw element.invalid(key, `one of ${syntax.values.join(', ')}`);
    } else if (syntax === undefined && element.settings.version <= 3 && !isStandard(key)) {
      if (name.uri !== '' && name.uri !== XSLT_NS) continue;
      const hint = didYouMean(name.local, attributes.keys());
      compilation.tolerate(
        element.error('XTSE0090', `${element.toString()} has no attribute ${name.lexical}`, key, hint),
      );
    }
  }
  if (attributes.has('validation')) checkValidation(element);
  const missing = required.find((name) => !element.has(name));
  if (missing !== undefined) throw element.error('XTSE0010', `${element.toString()} needs the attribute ${missing}`);
  if (isEmpty && element.children.length > 0) {
    compilation.tolerate(element.error('XTSE0260', `${element.toString()} must be empty`));
  }
}

/** Of a known XSLT element. */
export function isAttributeOf(element: string, local: string): boolean {
  return syntaxOf(element).attributes.has(local) || isStandard(local);
}

export function isStandard(local: string): boolean {
  return STANDARD_ATTRIBUTES.has(local) || local === 'use-when';
}

/** Whether an element asks for what only a schema-aware program can do. */
export function needsSchemas(element: StyleElement): boolean {
  const { xsl } = element;
  if (xsl !== undefined && !(isXsltElement(xsl) && isAttributeOf(xsl, 'validation'))) return false;
  return element.has(element.standard('type')) || element.token(element.standard('validation')) === 'strict';
}

export function checkValidation(element: StyleElement): void {
  const [validation, type] = [element.standard('validation'), element.standard('type')];
  if (element.has(type) && element.has(validation))
    throw element.error('XTSE1505', 'type and validation cannot both be given');
  if (!['strict', 'lax', 'preserve', 'strip', undefined].includes(element.token(validation))) {
    throw element.invalid(validation, 'one of strict, lax, preserve, strip');
  }
}
