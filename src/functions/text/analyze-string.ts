import { FN_NS } from '../../base/namespaces.js';
import type { Runtime } from '../../expr/core/runtime.js';
import { TreeBuilder } from '../../tree/builder.js';
import { NamespaceMap } from '../../tree/namespace-map.js';
import type { XNode } from '../../tree/node.js';
import { QName } from '../../tree/qname.js';
import { AttributeList, Escaping } from '../../tree/receiver.js';
import type { Spans } from '../../value/regex/matcher.js';
import type { Regex } from '../../value/regex/regex.js';

const NAMESPACES = NamespaceMap.EMPTY.put('', FN_NS);
const [RESULT, MATCH, NON_MATCH, GROUP] = ['analyze-string-result', 'match', 'non-match', 'group'].map((local) =>
  QName.interned('', FN_NS, local),
);
const NR = QName.interned('', '', 'nr');

/**
 * The groups to write inside each group, in the order of the text. One whose capture is from an earlier round lies
 * outside its parent, and goes in the nearest group that holds it.
 */
function nesting(parents: readonly number[], spans: Spans): number[][] {
  const children = parents.map((): number[] => []);
  const holds = (outer: number, inner: number): boolean =>
    spans[2 * outer] <= spans[2 * inner] && spans[2 * inner + 1] <= spans[2 * outer + 1];
  for (let group = 1; group < parents.length; group++) {
    if (!holds(0, group)) continue;
    let parent = parents[group];
    while (!holds(parent, group) || !holds(0, parent)) parent = parents[parent];
    children[parent].push(group);
  }
  for (const groups of children)
    groups.sort((a, b) => spans[2 * a] - spans[2 * b] || spans[2 * a + 1] - spans[2 * b + 1]);
  return children;
}

/** Writes the input once through, with markup around its parts. */
class ResultWriter {
  private position: number = 0;

  constructor(
    private readonly input: string,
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
  group(group: number, spans: Spans, children: readonly (readonly number[])[]): void {
    // Only look-around can make groups overlap, and the text is written once.
    if (spans[2 * group] < this.position) return;
    this.text(spans[2 * group]);
    if (group === 0) this.start(MATCH);
    else this.start(GROUP, group);
    for (const inner of children[group]) this.group(inner, spans, children);
    this.text(spans[2 * group + 1]);
    this.builder.endElement();
  }

  private text(end: number): void {
    if (end > this.position) this.builder.text(this.input.slice(this.position, end), Escaping.Needed);
    this.position = end;
  }
}

/** The result of fn:analyze-string. */
export function analyzeString(input: string, regex: Regex, baseUri: string | undefined, runtime: Runtime): XNode {
  const writer = new ResultWriter(input, new TreeBuilder(baseUri, runtime.stores));
  writer.start(RESULT);
  const matches = regex.locate(input, runtime);
  for (let spans = matches.next(); spans !== undefined; spans = matches.next()) {
    runtime.tick();
    writer.nonMatch(spans[0]);
    writer.group(0, spans, nesting(regex.parents, spans));
  }
  writer.nonMatch(input.length);
  writer.builder.endElement();
  return writer.builder.finish();
}
