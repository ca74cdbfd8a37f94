import { normalizeSpace } from '../../base/characters.js';
import type { Expression } from '../../expr/core/expression.js';
import type { StyleElement } from '../../style/modules/style-element.js';
import type { Place } from '../../style/place.js';
import type { Attachment, Assertion } from '../components.js';
import type { Part } from '../reading/parts.js';
import type { SchElement } from '../reading/sch-element.js';
import { AssertionInstruction } from '../running/assertion-instruction.js';
import { placeOf } from './content.js';
import { compileText } from './texts.js';

const WARNING = /(^| )(warn|warning|caution|info|information|informational|note|notice|hint)( |$)/i;

const REFERENCES = [
  { attribute: 'diagnostics', kind: 'diagnostic' },
  { attribute: 'properties', kind: 'property' },
] as const;

/** The diagnostics and properties of a schema. */
export interface Referable {
  readonly diagnostics: readonly Part[];
  readonly properties: readonly Part[];
}

/** sch:assert or sch:report, in the scope of its rule's variables. */
export function compileAssertion(scope: Place, part: Part, parent: SchElement, referable: Referable): Expression {
  const element = parent.child(part.node);
  const place = placeOf(scope, element);

  const attachments: Attachment[] = [];
  const texts = [compileText(place, element)];
  for (const { attribute, kind } of REFERENCES) {
    if (!element.has(attribute)) continue;
    for (const id of element.tokens(attribute)) {
      scope.compilation.attempt(element, () => {
        const target = element.child(part.find(attribute, referable[attribute], kind, id).node);
        texts.push(compileText(place, target));
        attachments.push({ kind, id, node: target.node });
      });
    }
  }
  const subject = place.optionalXPath('subject') ?? scope.optionalXPath('subject');

  const assertion: Assertion = {
    kind: part.kind === 'report' ? 'report' : 'assert',
    id: element.token('id'),
    test: element.get('test') as string,
    role: element.token('role'),
    flag: element.token('flag'),
    isWarning: WARNING.test(labelsOf(element) || labelsOf(scope.element)),
    node: part.node,
    attachments,
  };
  return new AssertionInstruction(assertion, place.xpath('test'), subject, texts).at(element);
}

/** The words that say how grave a failure is. */
function labelsOf(element: StyleElement): string {
  return normalizeSpace(`${element.get('severity') ?? ''} ${element.get('role') ?? ''} ${element.get('flag') ?? ''}`);
}
