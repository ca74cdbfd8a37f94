import { isSpace } from '../../base/characters.js';
import { unitAt } from '../../base/string-methods.js';
import { predefinedEntity } from '../../tree/row-text.js';
import type { Entities } from '../dtd/entities.js';
import { Char } from './characters.js';
import type { Scanner } from './scanner.js';

/** At the opening quote: the value, normalized as for the type CDATA (XML §3.3.3). */
export function readAttributeValue(input: Scanner, entities: Entities): string {
  const open = input.pos++;
  const value = normalize(input, unitAt(input.text, open), entities);
  if (input.atEnd) throw input.error('the quote that opens the attribute value is never closed', open);
  input.pos++;
  return value;
}

/** The further normalization of the other types. Only spaces count: a character reference keeps a tab. */
export function collapseSpaces(value: string): string {
  return value.replace(/ +/g, ' ').replace(/^ | $/g, '');
}

function normalize(input: Scanner, terminator: number, entities: Entities): string {
  const text = input.text;
  let value = '';
  let start = input.pos;
  let at = start;
  for (const { length } = text; at < length;) {
    const unit = unitAt(text, at);
    if (unit === terminator) break;
    if (unit === Char.Less) {
      throw input.error(
        'an attribute value cannot hold "<"',
        at,
        at,
        'write &lt; for it, or close the quotes before it',
      );
    }
    if (unit === Char.Ampersand) {
      input.pos = at;
      value += text.slice(start, at) + expandReference(input, entities);
      start = at = input.pos;
    } else if (unit < Char.Space && isSpace(unit)) {
      value += `${text.slice(start, at)} `;
      start = ++at;
    } else at++;
  }
  input.pos = at;
  return value + text.slice(start, at);
}

function expandReference(input: Scanner, entities: Entities): string {
  if (input.sees('&#')) return input.characterReference();
  const start = input.pos;
  const name = input.entityReference();
  const predefined = predefinedEntity(name);
  if (predefined !== undefined) return predefined;
  const entity = entities.general(name, input, start);
  if (entity === undefined) return '';
  if (entity.value === undefined) {
    throw input.error(`an attribute value cannot refer to the external entity &${name};`, start, input.pos);
  }
  const value = normalize(entities.open(entity, input) as Scanner, -1, entities);
  entities.close(entity);
  return value;
}
