import type { Charset } from '../../../serialize/charset.js';
import type { XNode } from '../../../tree/node.js';

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
};

/** Writes what is new in a file, in its encoding and with its line ends. */
export class Spelling {
  constructor(
    private readonly charset: Charset,
    readonly lineEnd: string,
  ) {}

  text(value: string): string {
    return this.lines(this.escaped(value, /[&<>]|[^\t\n -~]/gu));
  }

  attributeValue(value: string, quote: string): string {
    return quote + this.escaped(value, quote === '"' ? /[&<"]|[^ -~]/gu : /[&<']|[^ -~]/gu) + quote;
  }

  /** A comment or a processing instruction. */
  leaf({ name, stringValue }: XNode): string {
    return this.lines(
      name === undefined ? `<!--${stringValue}-->` : `<?${name.local}${stringValue && ' '}${stringValue}?>`,
    );
  }

  private lines(text: string): string {
    return text.replaceAll('\n', this.lineEnd);
  }

  private escaped(value: string, suspects: RegExp): string {
    return value.replace(suspects, (character) => {
      const code = character.codePointAt(0) as number;
      // XML 1.1 takes U+2028 for a line end, and has the control characters only as references.
      const isLiteral = code >= 0xa0 && code !== 0x2028 && this.charset.has(code);
      return ENTITIES[character] ?? (isLiteral ? character : `&#x${code.toString(16).toUpperCase()};`);
    });
  }
}
