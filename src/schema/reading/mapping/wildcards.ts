import { splitTokens } from '../../../base/characters.js';
import { Wildcard, type ProcessContents } from '../../components/wildcard.js';
import { describeNamespace, type Source } from '../documents/source.js';
import type { Components } from './components.js';

/** Maps xs:any or xs:anyAttribute, XSD 1.1 §3.10.2. */
export function readWildcard(source: Source, components: Components): Wildcard {
  const { written, document, home } = source;
  const list = written.get('namespace') ?? written.get('notNamespace') ?? '##any';
  const namespaces = splitTokens(list).flatMap((token) => {
    if (token === '##any') return [];
    if (token === '##other') return [document.namespace, ''];
    return token === '##targetNamespace' ? document.namespace : token === '##local' ? '' : token;
  });
  const tokens = splitTokens(written.get('notQName') ?? '');
  const names = tokens.filter((token) => !token.startsWith('##')).map((token) => home.nameOf(token, written).intern());
  const constraint = {
    isNegated: list === '##any' || list === '##other' || written.get('namespace') === undefined,
    namespaces: new Set(namespaces),
    disallowedNames: new Map(names.map((name) => [name.key, name])),
    disallowsDefined: tokens.includes('##defined'),
    disallowsSiblings: tokens.includes('##definedSibling'),
  };
  const wildcard = new Wildcard(
    constraint,
    (written.get('processContents') ?? 'strict') as ProcessContents,
    written.node,
  );
  for (const { uri, lexical } of names) {
    if (wildcard.allowsNamespace(uri)) continue;
    const message = `notQName has ${lexical}, but the wildcard allows no names in ${describeNamespace(uri)} anyway`;
    components.fault(source, 'w-props-correct.4', message, 'notQName');
  }
  return wildcard;
}
