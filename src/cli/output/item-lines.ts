import type { Iter } from '../../base/iterator.js';
import type { Limits } from '../../base/limits.js';
import type { OutputParameters } from '../../serialize/parameters.js';
import { serializeValue } from '../../serialize/serializer.js';
import { CHUNK_LENGTH, type ChunkWriter, Sink } from '../../serialize/sink.js';
import { isAtomic, type Item } from '../../value/item.js';

/** Prints each item on a line, as it comes. */
export class ItemLines {
  private readonly sink: Sink;
  private waiting: string = '';

  constructor(
    result: ChunkWriter,
    private readonly parameters: OutputParameters,
    private readonly limits: Limits,
  ) {
    this.sink = new Sink({ limits, write: (chunk) => result.write(chunk) });
  }

  print(items: Iter<Item>): void {
    const parameters = { ...this.parameters, method: 'adaptive' };
    const output = { limits: this.limits, write: (chunk: string): void => this.add(chunk) };
    for (let item = items.next(); item !== undefined; item = items.next()) {
      this.add(`${isAtomic(item) ? item.toString() : serializeValue(item, parameters, output)}\n`);
    }
    this.flush();
  }

  flush(): void {
    this.sink.write(this.waiting);
    this.waiting = '';
  }

  private add(text: string): void {
    this.waiting += text;
    if (this.waiting.length >= CHUNK_LENGTH) this.flush();
  }
}
