import type { QName } from '../../tree/qname.js';

/** The pieces of markup for one name, made once so that writing a tag is one append. */
export class Tags {
  readonly open: string;
  readonly start: string;
  readonly empty: string;
  readonly end: string;
  readonly attribute: string;
  /** Also closes the value before it. */
  readonly nextAttribute: string;
  /** What HTML says of the name; see `htmlTraits`. Negative until it is asked for. */
  traits: number = -1;

  constructor(readonly name: QName) {
    const { lexical } = name;
    this.open = `<${lexical}`;
    this.start = `<${lexical}>`;
    this.empty = `<${lexical}/>`;
    this.end = `</${lexical}>`;
    this.attribute = ` ${lexical}="`;
    this.nextAttribute = `" ${lexical}="`;
  }
}

export function tagsOf(name: QName): Tags {
  return (name.tags ??= new Tags(name)) as Tags;
}
