import { quote } from '../../../value/describe.js';
import type { IdentityConstraint } from '../../components/declarations.js';
import type { NodePlace } from '../assessment.js';
import { BETWEEN_FIELDS } from './target.js';

export function describeConstraint({ category, name }: IdentityConstraint): string {
  return `${category === 'unique' ? 'unique constraint' : category} ${name.local}`;
}

/** @param text as a Target gives it */
export function describeValues(text: string): string {
  return `the ${text.includes(BETWEEN_FIELDS) ? 'values' : 'value'} ${quoteValues(text)}`;
}

export function quoteValues(text: string): string {
  const values = text.split(BETWEEN_FIELDS).map(quote);
  return values.length === 1 ? values[0] : `(${values.join(', ')})`;
}

export function describePlace({ location, path }: NodePlace): string {
  return location === undefined ? path : `${path} (line ${location.line})`;
}
