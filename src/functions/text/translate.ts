import { codePointAt } from '../../base/string-methods.js';
import { fromCodepoints, toCodepoints } from './codepoints.js';

const ASCII = 128;
const DELETED = -1;
let identity: readonly number[] | undefined;

/** The mapping of fn:translate. */
export class Translation {
  private readonly ascii: number[];
  private others: Map<number, number> | undefined = undefined;

  constructor(from: string, to: string) {
    this.ascii = (identity ??= Array.from({ length: ASCII }, (_, code) => code)).slice();
    const sources = toCodepoints(from);
    const targets = toCodepoints(to);
    // Backwards, since the first occurrence of a character decides.
    for (let i = sources.length - 1; i >= 0; i--) {
      const target = i < targets.length ? targets[i] : DELETED;
      if (sources[i] < ASCII) this.ascii[sources[i]] = target;
      else (this.others ??= new Map()).set(sources[i], target);
    }
  }

  apply(text: string): string {
    for (let i = 0, { length } = text; i < length; i++) {
      const code = codePointAt(text, i) as number;
      if (this.map(code) !== code) return text.slice(0, i) + this.applyFrom(text, i);
      if (code > 0xffff) i++;
    }
    return text;
  }

  private applyFrom(text: string, start: number): string {
    const codes: number[] = [];
    let bits = 0;
    for (let i = start, { length } = text; i < length; i++) {
      const code = codePointAt(text, i) as number;
      if (code > 0xffff) i++;
      const target = this.map(code);
      if (target === DELETED) continue;
      bits |= target;
      codes.push(target);
    }
    return fromCodepoints(codes, bits > 0xffff);
  }

  private map(code: number): number {
    return code < ASCII ? this.ascii[code] : (this.others?.get(code) ?? code);
  }
}
