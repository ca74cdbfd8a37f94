import type { QName } from './qname.js';

let tables = 0;
let stamps = 0;

/** Gives integer codes to the names of the trees that share it, and dies with them. Code 0 means no name. */
export class NameTable {
  readonly id: number = ++tables;
  readonly names: (QName | undefined)[] = [undefined];
  /** The key of each name, so that a name test is one load and one comparison. */
  readonly keys: string[] = [''];
  /** Changes with each new name, and is never that of another table. */
  stamp: number = ++stamps;
  private readonly codes = new Map<string, number>();
  private readonly keySet = new Set<string>();

  /** False if no node of its trees has a name with this key. */
  has(key: string): boolean {
    return this.keySet.has(key);
  }

  code(name: QName): number {
    if (name.tableId === this.id) return name.code;
    const spelling = name.prefix === '' ? name.key : `${name.prefix}:${name.key}`;
    let code = this.codes.get(spelling);
    if (code === undefined) {
      code = this.names.push(name.intern()) - 1;
      this.keys.push(name.key);
      this.codes.set(spelling, code);
      this.keySet.add(name.key);
      this.stamp = ++stamps;
    }
    name.tableId = this.id;
    return (name.code = code);
  }
}
