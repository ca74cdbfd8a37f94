import { isAllSpace, normalizeSpace } from '../../../base/characters.js';
import { XS_NS } from '../../../base/namespaces.js';
import { didYouMean } from '../../../base/suggest.js';
import { Axis, NodeKind } from '../../../tree/kinds.js';
import { NodeFilter } from '../../../tree/node-filter.js';
import type { XNode } from '../../../tree/node.js';
import type { QName } from '../../../tree/qname.js';
import type { ReportFault } from '../../fault.js';
import { alternatives } from './attribute-types.js';
import { readAttributes } from './check-attributes.js';
import { isIncluded } from './conditional.js';
import { type ElementRule, RULES, type Slot } from './grammar.js';
import { checkRepresentation } from './representation.js';
import { WrittenElement } from './written.js';

type Ruled = [WrittenElement, ElementRule];

/** Checks all that can be known of an xs:schema element by itself, and gives what is left when its faults are cut out. */
export function checkDocument(node: XNode, report: ReportFault): WrittenElement {
  const root = new WrittenElement(node, report);
  if (!isIncluded(root)) {
    const namespace = node.attribute('targetNamespace');
    if (namespace !== undefined) root.attributes.set('targetNamespace', normalizeSpace(namespace));
    return root;
  }
  const ids = new Set<string>();
  const elements: Ruled[] = [[root, RULES.schema]];
  for (const [element, rule] of elements) {
    readAttributes(element, rule);
    const id = element.get('id');
    if (id !== undefined && ids.has(id)) element.fault('cvc-id.2', `Two elements have the id "${id}"`, 'id');
    if (id !== undefined) ids.add(id);
    if (rule.forms.length > 0) readChildren(element, rule, childrenOf(element, report), elements);
  }
  for (const [element] of elements) if (!element.isFaulty) checkRepresentation(element);
  return root;
}

function childrenOf(parent: WrittenElement, report: ReportFault): WrittenElement[] {
  const children: WrittenElement[] = [];
  for (const node of parent.node.select(Axis.Child, NodeFilter.ANY, [])) {
    if (node.kind === NodeKind.Element) children.push(new WrittenElement(node, report));
    else if (node.kind === NodeKind.Text && !isAllSpace(node.stringValue)) {
      const message = `${parent.tag} cannot hold text, but has "${normalizeSpace(node.stringValue).slice(0, 40)}"`;
      report('cvc-complex-type.2.3', message, parent.node, 'put notes in xs:annotation/xs:documentation');
    }
  }
  return children.filter(isIncluded);
}

/** Fits the children into the slots of a form. One that is only out of order is kept, so that its name resolves. */
function readChildren(parent: WrittenElement, rule: ElementRule, children: WrittenElement[], into: Ruled[]): void {
  const first = children.find((child) => child.kind !== 'annotation');
  const slots = rule.forms.find((form) => form.some(({ rules }) => rules.has(first?.kind ?? ''))) ?? rule.forms[0];
  let position = 0;
  let previous: WrittenElement | undefined;
  let hasStrays = false;
  for (const child of children) {
    const fits = (slot: Slot): boolean => slot.rules.has(child.kind) && child.node.name?.uri === XS_NS;
    const next = slots.findIndex((slot, i) => i >= position && fits(slot));
    const slot = next < 0 ? slots.find(fits) : slots[next];
    if (next >= 0) [position, previous] = [slots[next].repeats ? next : next + 1, child];
    else if (slot === undefined) reportStray(parent, child, rule, slots.slice(position), first);
    else reportMisplaced(parent, child, previous as WrittenElement, slot);
    if (slot === undefined) {
      hasStrays = true;
      parent.lostNames = [...parent.lostNames, child.node.attribute('name') ?? ''];
    } else {
      into.push([child, RULES[slot.rules.get(child.kind) as string]]);
      if (child.kind !== 'annotation') parent.children.push(child);
    }
    parent.isFaulty ||= child.isFaulty;
  }
  const missing = slots.find(({ isRequired, rules }) => isRequired && !parent.hasChild(...rules.keys()));
  if (missing !== undefined && !hasStrays)
    parent.fault('cvc-complex-type.2.4', `${parent.tag} needs ${tags([missing])}`);
}

function reportMisplaced(parent: WrittenElement, child: WrittenElement, previous: WrittenElement, slot: Slot): void {
  const message = slot.rules.has(previous.kind)
    ? `${parent.tag} can have only one ${tags([slot])}`
    : `${child.tag} must come before ${previous.tag} in ${parent.tag}`;
  child.fault('cvc-complex-type.2.4', message);
}

function reportStray(
  parent: WrittenElement,
  child: WrittenElement,
  rule: ElementRule,
  rest: readonly Slot[],
  first: WrittenElement | undefined,
): void {
  const { uri, lexical } = child.node.name as QName;
  const kinds = rule.forms.flat().flatMap(({ rules }) => [...rules.keys()]);
  let hint = didYouMean(child.kind, kinds, 'xs:');
  if (kinds.includes(child.kind)) {
    hint = uri === XS_NS ? `it cannot stand beside ${first?.tag}` : `it must be in the namespace ${XS_NS}`;
  } else if (uri !== XS_NS) hint = 'put elements of other namespaces in xs:annotation/xs:appinfo';
  const expected = rest.length === 0 ? 'nothing more' : tags(rest);
  const message = `${lexical} is not allowed in ${parent.tag}: expected ${expected}`;
  child.fault('cvc-complex-type.2.4', message, undefined, hint);
}

function tags(slots: readonly Slot[]): string {
  return alternatives([...new Set(slots.flatMap(({ rules }) => [...rules.keys()]))].map((kind) => `xs:${kind}`));
}
