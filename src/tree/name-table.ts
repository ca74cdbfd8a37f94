import type { QName } from './qname.js';

let tables = 0;

/** Gives integer codes to the names of the trees that share it, and dies with them. Code 0 means no name. */
export class NameTable {
  readonly id: number = ++tables;
  readonly names: (QName | undefined)[] = [undefined];
  /** The key of each name, so that a name test is one load and one comparison. */
  readonly keys: string[] = [''];
  private readonly codes = new Map<string, number>();

  code(name: QName): number {
    if (name.tableId === this.id) return name.code;
    const spelling = name.prefix === '' ? name.key : `${name.prefix}:${name.key}`;
    let code = this.codes.get(spelling);
    if (code === undefined) {
      code = this.names.push(name.intern()) - 1;
      this.keys.push(name.key);
      this.codes.set(spelling, code);
    }
    name.tableId = this.id;
    return (name.code = code);
  }
}
