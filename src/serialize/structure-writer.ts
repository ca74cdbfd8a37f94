import type { XNode } from '../tree/node.js';
import type { Value } from '../value/sequence.js';
import { Expansion } from './expansion.js';
import type { OutputParameters } from './parameters.js';
import type { Settings } from './settings.js';
import { CHUNK_LENGTH, Sink } from './sink.js';
import { serializeNode } from './tree-serializer.js';

/** A map, array or sequence that is being written. */
export interface Structure {
  readonly open: string;
  readonly close: string;
  readonly separator: string;
  readonly values: readonly Value[];
  /** What goes before each value of a map. */
  readonly labels?: readonly string[];
}

/** What the json and adaptive methods share: they write nested values, of any depth, without recursion. */
export abstract class StructureWriter {
  protected readonly expansion: Expansion | undefined;
  private readonly step: number;

  constructor(
    protected readonly settings: Settings,
    private readonly indents: boolean,
  ) {
    this.expansion = Expansion.of(settings);
    this.step = indents ? (settings.indentSpaces() ?? 2) : 0;
  }

  /** The text of a value, or its parts. */
  protected abstract describe(value: Value, isOutermost: boolean): string | Structure;

  serialize(value: Value): string {
    const sink = new Sink(this.settings.options, this.settings.deadline);
    const open: Structure[] = [];
    const positions: number[] = [];
    let out = '';
    for (;;) {
      const described = this.describe(value, open.length === 0);
      if (typeof described === 'string') out += described;
      else if (described.values.length === 0) out += described.open + described.close;
      else {
        out += described.open;
        open.push(described);
        positions.push(0);
      }
      let top = open.length - 1;
      for (; top >= 0 && positions[top] === open[top].values.length; top--) {
        out += this.lineStart(top) + (open.pop() as Structure).close;
        positions.pop();
      }
      if (top < 0 || out.length > CHUNK_LENGTH) {
        sink.write(out);
        out = '';
      }
      if (top < 0) return sink.finish();
      const { separator, labels, values } = open[top];
      const position = positions[top]++;
      out += (position > 0 ? separator : '') + this.lineStart(top + 1) + (labels?.[position] ?? '');
      value = values[position];
    }
  }

  /** A node as a string, under the same limits as the whole. */
  protected nodeMarkup(node: XNode, parameters: OutputParameters, recovers: boolean = false): string {
    const { deadline, options } = this.settings;
    const { limits, warn } = options;
    return serializeNode(node, parameters, { limits, deadline, warn, recovers });
  }

  private lineStart(level: number): string {
    return this.indents ? '\n'.padEnd(1 + this.step * Math.min(level, 100)) : '';
  }
}
