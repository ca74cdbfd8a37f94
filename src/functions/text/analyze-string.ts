import { FN_NS } from '../../base/namespaces.js';
import { TreeBuilder } from '../../tree/builder.js';
import { NamespaceMap } from '../../tree/namespace-map.js';
import type { StorePool } from '../../tree/node-store.js';
import type { XNode } from '../../tree/node.js';
import { QName } from '../../tree/qname.js';
import { AttributeList, Escaping } from '../../tree/receiver.js';
import type { Regex } from '../../value/regex/regex.js';

const NAMESPACES = NamespaceMap.EMPTY.put('', FN_NS);
const [RESULT, MATCH, NON_MATCH, GROUP] = ['analyze-string-result', 'match', 'non-match', 'group'].map((local) =>
  QName.interned('', FN_NS, local),
);
const NR = QName.interned('', '', 'nr');

type Spans = readonly (readonly [start: number, end: number] | undefined)[];

/** Writes the input once through, with markup around its parts. */
class ResultWriter {
  private position: number = 0;

  constructor(
    private readonly input: string,
    private readonly parents: readonly number[],
    readonly builder: TreeBuilder,
  ) {}

  start(name: QName, group?: number): void {
    const attributes = new AttributeList();
    if (group !== undefined) attributes.add(NR, String(group), Escaping.Needless);
    this.builder.startElement(name, NAMESPACES, attributes);
  }

  nonMatch(end: number): void {
    if (end === this.position) return;
    this.start(NON_MATCH);
    this.text(end);
    this.builder.endElement();
  }

  /** Group 0 is the whole match. */
  group(group: number, spans: Spans): void {
    const span = (number: number): readonly [number, number] => spans[number] as [number, number];
    this.text(span(group)[0]);
    if (group === 0) this.start(MATCH);
    else this.start(GROUP, group);
    for (let inner = group + 1; inner < spans.length; inner++) {
      if (this.parents[inner] === group && spans[inner] !== undefined) this.group(inner, spans);
    }
    this.text(span(group)[1]);
    this.builder.endElement();
  }

  private text(end: number): void {
    if (end > this.position) this.builder.text(this.input.slice(this.position, end), Escaping.Needed);
    this.position = end;
  }
}

/** The result of fn:analyze-string. */
export function analyzeString(input: string, regex: Regex, baseUri: string | undefined, pool: StorePool): XNode {
  const writer = new ResultWriter(input, regex.parents, new TreeBuilder(baseUri, pool));
  writer.start(RESULT);
  for (const match of regex.locateMatches(input)) {
    writer.nonMatch(match.index);
    writer.group(0, match.indices as Spans);
  }
  writer.nonMatch(input.length);
  writer.builder.endElement();
  return writer.builder.finish();
}
