import type { Deadline } from '../../base/deadline.js';
import { unitAt, offsetOf } from '../../base/string-methods.js';
import { NodeKind } from '../../tree/kinds.js';
import { Char, isNameChar } from './characters.js';
import type { TagName, TagNames } from './names.js';
import type { Rows } from './rows.js';
import type { Scanner } from './scanner.js';

/** The elements whose end tags are still to come. */
export interface OpenElements {
  depth: number;
  readonly open: TagName[];
}

/** Text up to this length is passed sooner by looking at each unit than by calling `indexOf`. */
const SHORT_TEXT = 6;
const MOST_ATTRIBUTES = 16;
/** The greatest value that fits a column however narrow. */
const NARROW = 0xffff;
/** Passes what XML 1.0 takes as it is. Rounds of eight are faster, and the bound keeps the stack small. */
const CLEAR = new RegExp(`(?:${'[ -\\ud7ff\\n\\t\\ue000-\\ufffd]'.repeat(8)}){0,512}`, 'y');

/**
 * Reads what most of a document consists of, in one loop: tags whose names have been met in the same namespaces, and
 * text and attribute values that stand for themselves. It reports no errors, but stops before whatever is not plain.
 */
export class PlainReader {
  constructor(
    private readonly rows: Rows,
    private readonly names: TagNames,
    private readonly elements: OpenElements,
    private readonly maxDepth: number,
    private readonly deadline: Deadline | undefined,
  ) {}

  /** The length of a start of a text that has no carriage return, surrogate or illegal character. */
  static clearLength(text: string): number {
    let clear = -1;
    for (CLEAR.lastIndex = 0; CLEAR.lastIndex > clear; CLEAR.test(text)) clear = CLEAR.lastIndex;
    return clear;
  }

  /**
   * At "<" in a file: reads as far as it can, within an element that it leaves open.
   * @param floor the number of elements that must stay open
   * @param limit the offset of the next "&" or "]]>", or else of the end
   */
  read(input: Scanner, floor: number, limit: number): void {
    const { text, piece } = input;
    const { rows, elements, maxDepth, deadline } = this;
    const { open } = elements;
    const { store } = rows;
    const { kinds, names, parents, ends, pieces, starts, stops } = store;
    const room = piece > NARROW ? 0 : kinds.length - MOST_ATTRIBUTES - 2;
    let { pos } = input;
    let { parent } = rows;
    let { size } = store;
    let { depth } = elements;
    /** The element that has just ended, if the last tag was an end tag. */
    let ended: TagName | undefined = undefined;
    while (size < room && pos + 2 < limit) {
      const inner = open[depth - 1];
      if (unitAt(text, pos + 1) === Char.Slash) {
        const after = pos + 2 + inner.units.length;
        if (depth <= floor || after >= limit || !inner.standsAt(text, pos + 2)) break;
        if (unitAt(text, after) !== Char.Greater) break;
        ends[parent] = size;
        parent = parents[parent];
        depth--;
        ended = inner;
        pos = after + 1;
      } else {
        let name: TagName | undefined = ended === undefined ? inner.firstChild : ended.nextSibling;
        if (name === undefined || !isWholeAt(name, text, pos + 1, limit)) {
          name = this.names.find(text, pos + 1);
          if (name === undefined || name.declares !== undefined) break;
          if (ended === undefined) inner.firstChild = name;
          else ended.nextSibling = name;
        }
        const scope = stops[parent];
        if (name.scope !== scope || name.attributes !== undefined || name.code > NARROW || depth >= maxDepth) break;
        deadline?.tick();
        const row = size;
        let after = pos + 1 + name.units.length;
        if (after + 1 >= limit) break;
        if (unitAt(text, after) === Char.Greater) size++;
        else {
          store.size = row + 1;
          after = this.readAttributes(input, name, after, limit);
          if (after < 0) break;
          size = store.size;
        }
        kinds[row] = NodeKind.Element;
        names[row] = name.code;
        parents[row] = parent;
        ends[row] = size;
        pieces[row] = piece;
        starts[row] = pos;
        stops[row] = scope;
        if (unitAt(text, after) === Char.Greater) {
          open[depth++] = name;
          parent = row;
          ended = undefined;
          pos = after + 1;
        } else {
          ended = name;
          pos = after + 2;
        }
      }
      const stop = textEnd(text, pos, limit);
      if (stop < 0) break;
      if (stop === pos) continue;
      kinds[size] = NodeKind.Text;
      names[size] = 0;
      parents[size] = parent;
      ends[size] = size + 1;
      pieces[size] = piece;
      starts[size] = pos;
      stops[size++] = pos = stop;
    }
    input.pos = pos;
    rows.parent = parent;
    store.size = size;
    elements.depth = depth;
  }

  /** Adds the attributes of the last row. Gives the offset of the ">" or "/>" that ends the tag, or -1. */
  private readAttributes({ text, piece }: Scanner, element: TagName, at: number, limit: number): number {
    const { store } = this.rows;
    const { names } = store;
    const row = store.size - 1;
    for (let last: TagName | undefined = undefined; ;) {
      const spaced = at;
      while (at < limit && unitAt(text, at) <= Char.Space) at++;
      if (at + 1 >= limit) return -1;
      const next = unitAt(text, at);
      if (next === Char.Greater || (next === Char.Slash && unitAt(text, at + 1) === Char.Greater)) return at;
      if (at === spaced || store.size - row > MOST_ATTRIBUTES) return -1;
      let name: TagName | undefined = last === undefined ? element.firstAttribute : last.nextAttribute;
      if (name === undefined || !isWholeAt(name, text, at, limit)) {
        name = this.names.find(text, at);
        if (name === undefined || name.prefix !== '' || name.declares !== undefined) return -1;
        if (last === undefined) element.firstAttribute = name;
        else last.nextAttribute = name;
      }
      const code = name.plainCode;
      if (code === 0 || code > NARROW) return -1;
      for (let other = row + 1; other < store.size; other++) if (names[other] === code) return -1;
      const start = at + name.units.length + 2;
      if (start >= limit || unitAt(text, start - 2) !== Char.Equals) return -1;
      at = valueEnd(text, start, limit);
      if (at < 0) return -1;
      store.add(NodeKind.Attribute, code, row, piece, start, at++);
      last = name;
    }
  }
}

/** Whether a name, and no longer one, stands at an offset. */
function isWholeAt(name: TagName, text: string, at: number, limit: number): boolean {
  const after = at + name.units.length;
  return after < limit && name.standsAt(text, at) && !isNameChar(unitAt(text, after));
}

/** The offset of the next "<", or -1 if there is none before the limit. */
function textEnd(text: string, at: number, limit: number): number {
  for (const near = Math.min(at + SHORT_TEXT, limit); at < near; at++) if (unitAt(text, at) === Char.Less) return at;
  const stop = at < limit ? offsetOf(text, '<', at) : -1;
  return stop < limit ? stop : -1;
}

/** From just after a quote: the offset of its fellow, or -1 unless the value between them stands for itself. */
function valueEnd(text: string, at: number, limit: number): number {
  const quote = unitAt(text, at - 1);
  if (quote !== Char.Quote && quote !== Char.Apostrophe) return -1;
  for (; at < limit; at++) {
    const unit = unitAt(text, at);
    if (unit === quote) return at;
    if (unit < Char.Space || unit === Char.Less) break;
  }
  return -1;
}
