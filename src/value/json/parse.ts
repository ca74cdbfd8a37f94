import { XArray } from '../array.js';
import { DoubleValue } from '../atomic/double.js';
import { MapBuilder } from '../map.js';
import { EMPTY, type Value } from '../sequence.js';
import { type JsonHandler, type JsonOptions, JsonReader } from './reader.js';

/** fn:parse-json. */
export function parseJson(text: string, options: JsonOptions = {}): Value {
  const builder = new ValueBuilder(options.duplicates === 'use-last');
  new JsonReader(text, options, builder).read();
  return builder.result[0];
}

/** An array or object that is being read. */
class Container {
  /** Where the next value of an object goes; undefined if it is to be dropped. */
  key: string | undefined = undefined;

  constructor(
    readonly content: Value[] | MapBuilder,
    readonly outer: Container | undefined,
  ) {}
}

class ValueBuilder implements JsonHandler {
  readonly result: Value[] = [];
  private current: Container = new Container(this.result, undefined);

  constructor(private readonly lastWins: boolean) {}

  open(isObject: boolean): void {
    this.current = new Container(isObject ? new MapBuilder() : [], this.current);
  }

  close(): void {
    const { content, outer } = this.current;
    this.current = outer as Container;
    this.add(content instanceof MapBuilder ? content.finish() : XArray.of(content));
  }

  key(key: string): boolean {
    const isNew = !(this.current.content as MapBuilder).has(key);
    this.current.key = isNew || this.lastWins ? key : undefined;
    return isNew;
  }

  scalar(value: string | boolean | null): void {
    this.add(value ?? EMPTY);
  }

  number(text: string): void {
    this.add(new DoubleValue(Number(text)));
  }

  private add(value: Value): void {
    const { content, key } = this.current;
    if (!(content instanceof MapBuilder)) content.push(value);
    else if (key !== undefined) content.put(key, value);
  }
}
