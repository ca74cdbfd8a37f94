import { escaped, implied, type Piece } from './translation.js';

export interface Attribute {
  readonly name: string;
  /** The span of its name, where that is written. */
  readonly start: number;
  readonly end: number;
  readonly value: readonly Piece[];
}

/** The start of an element, in whichever form it is written, with the span of its name and the sign before that. */
export interface Tag {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly attributes: readonly Attribute[];
}

export function impliedAttribute(name: string, value: string, at: number): Attribute {
  return { name, start: at, end: at, value: [implied(value, at)] };
}

/** An attribute whose name is implied, and whose value is a span of the script. */
export function unnamedAttribute(name: string, script: string, start: number, end: number): Attribute {
  return { name, start, end, value: escaped(script, start, end) };
}

export function startTag({ name, start, end, attributes }: Tag): Piece[] {
  const written = attributes.flatMap((attribute) => [
    implied(' ', attribute.start),
    implied(attribute.name, attribute.start, attribute.end),
    implied('="', attribute.start, attribute.end),
    ...attribute.value,
    implied('"', attribute.value.at(-1)?.end ?? attribute.end),
  ]);
  return [implied(`<${name}`, start, end), ...written, implied('>', start, end)];
}

export function endTag({ name, start, end }: Tag): Piece {
  return implied(`</${name}>`, start, end);
}
