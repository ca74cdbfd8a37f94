import type { QName } from '../../tree/qname.js';

export interface StyleAttribute {
  readonly name: QName;
  readonly value: string;
}

/** The attributes of an element, by the key of the name. They are few, and a Map for each would double the heap. */
export class Attributes {
  constructor(public all: readonly StyleAttribute[]) {}

  get(key: string): StyleAttribute | undefined {
    const { all } = this;
    for (let i = 0; i < all.length; i++) if (all[i].name.key === key) return all[i];
    return undefined;
  }

  set(attribute: StyleAttribute): void {
    const at = this.all.findIndex(({ name }) => name.key === attribute.name.key);
    this.all = at < 0 ? [...this.all, attribute] : this.all.with(at, attribute);
  }

  delete(key: string): void {
    this.all = this.all.filter(({ name }) => name.key !== key);
  }
}
