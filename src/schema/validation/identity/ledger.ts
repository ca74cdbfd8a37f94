import { detached } from '../../../base/detached.js';
import { IntList } from '../../../base/int-list.js';
import type { NodePlace } from '../assessment.js';
import { TextLog } from './text-log.js';

/** This many entries are kept as they come, with the line of the source that a finding would quote. */
const WHOLE = 1000;

/** A key-sequence, and where it was found. */
interface Entry {
  /** The same for equal values. */
  readonly key: string;
  /** The values, for messages. */
  readonly text: string;
  readonly place: NodePlace;
}

/** The entries that a later finding may need, by number. */
export class Ledger {
  size: number = 0;
  private readonly whole: Entry[] = [];
  private packed: PackedEntries | undefined = undefined;

  add(key: string, text: string, place: NodePlace): number {
    if (this.size < WHOLE) this.whole[this.size] = { key: detached(key), text: detached(text), place };
    else (this.packed ??= new PackedEntries()).add(key, text, place);
    return this.size++;
  }

  keyOf(number: number): string {
    return number < WHOLE ? this.whole[number].key : (this.packed as PackedEntries).keys.get(number - WHOLE);
  }

  textOf(number: number): string {
    return number < WHOLE ? this.whole[number].text : (this.packed as PackedEntries).textOf(number - WHOLE);
  }

  placeOf(number: number): NodePlace {
    return number < WHOLE ? this.whole[number].place : (this.packed as PackedEntries).placeOf(number - WHOLE);
  }

  clear(): void {
    this.size = 0;
    this.packed = undefined;
  }
}

/** A string is its own key. No text of XML holds this character. */
const SAME_AS_KEY = '\uffff';

/** Entries in columns, at some tens of bytes each. */
class PackedEntries {
  readonly keys: TextLog = new TextLog();
  private readonly texts: TextLog = new TextLog();
  private readonly paths: TextLog = new TextLog();
  /** Triples of a line, which is 0 for no location, a column and the number of a URI. */
  private readonly positions: IntList = new IntList();
  private readonly uris: (string | undefined)[] = [undefined];

  add(key: string, text: string, { location, path }: NodePlace): void {
    const { positions, uris } = this;
    this.keys.add(key);
    this.texts.add(text === key ? SAME_AS_KEY : text);
    this.paths.add(path);
    if (location?.uri !== uris[uris.length - 1]) uris.push(location?.uri);
    positions.push(location?.line ?? 0);
    positions.push(location?.column ?? 0);
    positions.push(uris.length - 1);
  }

  textOf(number: number): string {
    const text = this.texts.get(number);
    return text === SAME_AS_KEY ? this.keys.get(number) : text;
  }

  placeOf(number: number): NodePlace {
    const [line, column, uri] = this.positions.values.subarray(3 * number, 3 * number + 3);
    return { location: line === 0 ? undefined : { uri: this.uris[uri], line, column }, path: this.paths.get(number) };
  }
}
