import { Escaping, type Receiver } from '../tree/receiver.js';
import { Expansion } from './expansion.js';
import type { Settings } from './settings.js';
import { CHUNK_LENGTH, type ChunkWriter } from './sink.js';

/** The text output method (Serialization 3.1 §8). */
export class TextEmitter implements Receiver {
  private out: string = '';
  private readonly expansion: Expansion | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly writer: ChunkWriter,
  ) {
    this.expansion = Expansion.of(settings);
  }

  startDocument(): void {}

  startElement(): void {}

  endElement(): void {}

  comment(): void {}

  processingInstruction(): void {}

  text(text: string, escaping: Escaping): void {
    if (this.expansion !== undefined && escaping === Escaping.Disabled) {
      this.flush();
      return this.writer.write(this.encodable(this.expansion.normalize(text, false)));
    }
    // Normalization cannot reach across the start of an ASCII character, so a chunk may end there.
    if (this.out.length > CHUNK_LENGTH && (this.expansion === undefined || text.charCodeAt(0) < 0x80)) this.flush();
    this.out += text;
  }

  endDocument(): void {
    this.flush();
  }

  private flush(): void {
    const { out } = this;
    this.out = '';
    this.writer.write(this.expansion?.expand(out, (part) => this.encodable(part)) ?? this.encodable(out));
  }

  private encodable(text: string): string {
    return this.settings.encodable(text, 'text output');
  }
}
