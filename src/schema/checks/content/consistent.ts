import type { Site } from '../../../base/location.js';
import { describeType } from '../describe.js';
import type { ElementDeclaration } from '../../components/declarations.js';
import type { ContentModel } from '../../content/content-model.js';
import { haveEquivalentTables } from './type-tables.js';
import { placeOf } from './wording.js';

type Fail = (reason: string, site: Site | undefined, hint: string) => void;

/** XSD 1.1 §3.8.6.3, Element Declarations Consistent. */
export function checkConsistency({ vocabulary, wildcards }: ContentModel, fail: Fail): void {
  const assessing = wildcards.filter(({ processContents }) => processContents !== 'skip');
  for (const [key, [first, ...others]] of vocabulary.declarations) {
    for (const other of others) compare(first, other, fail);
    const global = vocabulary.schema.elements.get(key);
    if (global === undefined || haveEquivalentTables(first, global)) continue;
    if (!assessing.some((wildcard) => vocabulary.matches(wildcard, first.name))) continue;
    fail(
      `declares <${first.name.lexical}>, and has a wildcard that allows the global element of that name` +
        `${placeOf(global.site, first.site)}, whose type alternatives differ`,
      first.site,
      'give both the same alternatives, or add notQName="##definedSibling" to the wildcard',
    );
  }
}

function compare(first: ElementDeclaration, other: ElementDeclaration, fail: Fail): void {
  const twice = `declares <${first.name.lexical}> twice`;
  const [place, { site }] = [placeOf(first.site, other.site), other];
  if (first.type !== other.type || first.type.name === undefined) {
    const types = `with ${describeType(first.type)}${place} and with ${describeType(other.type)}`;
    fail(`${twice}, ${types}`, site, 'elements of one name in a content model must have the same named type');
  } else if (!haveEquivalentTables(first, other)) {
    fail(`${twice}, and the first${place} has other type alternatives`, site, 'give both the same alternatives');
  }
}
