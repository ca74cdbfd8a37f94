import { NodeFilter } from '../../tree/node-filter.js';
import { NodeKind, Axis, KIND_NAMES } from '../../tree/kinds.js';
import type { XNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';

/** Numbers nodes among their siblings, and remembers, so that a finding for each child of a wide parent stays cheap. */
export class Positions {
  /** By parent and filter, the position of each child by its index. */
  private readonly known = new Map<string, Map<number, number>>();

  /** The position of a node among its siblings that pass a filter, and their number. */
  among(node: XNode, filter: NodeFilter): [number, number] {
    const { parent, kind } = node;
    if (parent === undefined || kind === NodeKind.Namespace) return [1, 1];
    const key = `${parent.tree.number} ${parent.index} ${filter.kinds} ${filter.key}`;
    let positions = this.known.get(key);
    if (positions === undefined) {
      const siblings = parent.select(kind === NodeKind.Attribute ? Axis.Attribute : Axis.Child, filter, []);
      this.known.set(key, (positions = new Map(siblings.map(({ index }, i) => [index, i + 1]))));
    }
    return [positions.get(node.index) as number, positions.size];
  }

  /** For people, with the prefixes of the document: /orders/order[2]/@id. */
  pathOf(node: XNode): string {
    return this.write(node, ({ lexical }) => lexical, false);
  }

  /** For programs: an expression of any version of XPath, which needs no prefixes. */
  xpathOf(node: XNode): string {
    return this.write(
      node,
      ({ uri, local }) => (uri === '' ? local : `*[local-name()='${local}' and namespace-uri()=${quoted(uri)}]`),
      true,
    );
  }

  private write(start: XNode, nameTest: (name: QName) => string, numbersAll: boolean): string {
    let path = '';
    for (
      let node: XNode | undefined = start;
      node !== undefined && node.kind !== NodeKind.Document;
      node = node.parent
    ) {
      const { kind, name } = node;
      if (kind === NodeKind.Attribute) path = `/@${nameTest(name as QName)}`;
      else if (kind === NodeKind.Namespace) path = `/namespace::*[name()='${name?.local ?? ''}']`;
      else {
        const test =
          kind === NodeKind.Element
            ? nameTest(name as QName)
            : `${KIND_NAMES[kind]}(${name ? quoted(name.local) : ''})`;
        const [position, size] = this.among(node, new NodeFilter(1 << kind, name?.uri, name?.local));
        path = `/${test}${numbersAll || size > 1 ? `[${position}]` : ''}${path}`;
      }
    }
    return path || '/';
  }
}

function quoted(text: string): string {
  return text.includes("'") ? `"${text}"` : `'${text}'`;
}
