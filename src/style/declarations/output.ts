import { isRecoverable } from '../../base/error.js';
import { resolveUri } from '../../base/uri.js';
import { overlay, readParameterDocument } from '../../instruct/control/result-document.js';
import {
  INDENT_SPACES,
  INDENT_SPACES_KEYS,
  type OutputParameters,
  PARAMETER_NAMES,
  parseParameter,
} from '../../serialize/parameters.js';
import type { Declaration } from '../modules/loader.js';
import type { StyleElement } from '../modules/style-element.js';
import { checkSyntax } from '../modules/syntax.js';
import type { Package } from '../packages/package.js';
import { groupDeclarations, keyOfName, settle, winnerOf } from './precedence.js';

const CUMULATIVE: readonly string[] = ['cdata-section-elements', 'suppress-indentation', 'use-character-maps'];

/** xsl:character-map and xsl:output. */
export function declareOutputs(owner: Package): void {
  const { compilation } = owner;
  declareCharacterMaps(owner);
  owner.outputs.set('', {});
  for (const [key, group] of groupDeclarations(owner.declarations('output'), compilation, keyOfName)) {
    owner.outputs.set(key, compilation.attempt(group[0].element, () => mergeOutputs(owner, group)) ?? {});
  }
}

function mergeOutputs(owner: Package, group: readonly Declaration[]): OutputParameters {
  const { compilation } = owner;
  const { resources } = compilation.options.host;
  let all: OutputParameters = {};
  for (const { element } of group) {
    for (const name of PARAMETER_NAMES) if (element.has(name)) all = overlay(all, readParameter(owner, element, name));
    const indentation = indentSpacesAttribute(element);
    if (indentation !== undefined) all = overlay(all, { [INDENT_SPACES]: element.get(indentation) });
    const document = element.token('parameter-document');
    if (document === undefined) continue;
    all = overlay(
      all,
      readParameterDocument(() => resources.readDocument(resolveUri(document, element.settings.baseUri))),
    );
  }
  if (all['item-separator'] === '#absent') delete all['item-separator'];
  for (const name of PARAMETER_NAMES.filter((one) => !CUMULATIVE.includes(one))) {
    settle(group, name, 'XTSE1560', compilation, ({ element }) => JSON.stringify(readParameter(owner, element, name)));
  }
  return all;
}

/** The key of the attribute saxon:indent-spaces or xalan:indent-amount, if an element has one. */
export function indentSpacesAttribute(element: StyleElement): string | undefined {
  return INDENT_SPACES_KEYS.findLast((key) => element.has(key));
}

/** A serialization parameter that is written as a constant in an attribute. */
export function readParameter(
  owner: Package,
  element: StyleElement,
  name: string,
  attribute: string = name,
): OutputParameters {
  if (name === 'use-character-maps') return { [name]: usedCharacters(element, (key) => owner.characterMaps.get(key)) };
  try {
    return parseParameter(name, element.get(attribute) as string, element.namespaces);
  } catch (error) {
    if (!isRecoverable(error)) throw error;
    const undeclared =
      CUMULATIVE.includes(name) || (name === 'method' && /^[^:]+:[^:]+$/.test(element.get(attribute) as string));
    const code = undeclared ? 'XTSE0280' : name === 'method' && element.xsl === 'output' ? 'XTSE1570' : 'XTSE0020';
    owner.compilation.tolerate(element.error(code, error.message, attribute));
    return {};
  }
}

type CharacterMap = ReadonlyMap<string, string>;

function usedCharacters(element: StyleElement, find: (key: string) => CharacterMap | undefined): Map<string, string> {
  const entries = element.tokens('use-character-maps').flatMap((token) => {
    const map = find(element.qname('use-character-maps', token).key);
    if (map === undefined)
      throw element.error('XTSE1590', `there is no character map named ${token}`, 'use-character-maps');
    return [...map];
  });
  return new Map(entries);
}

function declareCharacterMaps(owner: Package): void {
  const { compilation, characterMaps } = owner;
  const groups = groupDeclarations(owner.declarations('character-map'), compilation, keyOfName);
  const started = new Set<string>();
  const expand = (key: string): CharacterMap | undefined => {
    const group = groups.get(key);
    if (group === undefined || characterMaps.has(key)) return characterMaps.get(key);
    const [{ element }, rival] = winnerOf(group);
    if (rival !== undefined) throw element.error('XTSE1580', `there are two character maps named ${key}`, 'name');
    if (started.has(key)) throw element.error('XTSE1600', `the character map ${key} uses itself`, 'use-character-maps');
    started.add(key);
    try {
      const map = usedCharacters(element, expand);
      for (const child of element.only('output-character')) {
        checkSyntax(child, compilation);
        const character = child.get('character') as string;
        if ([...character].length !== 1) throw child.invalid('character', 'one character');
        map.set(character, child.get('string') as string);
      }
      characterMaps.set(key, map);
      return map;
    } finally {
      started.delete(key);
    }
  };
  for (const [key, [{ element }]] of groups) compilation.attempt(element, () => expand(key));
}
