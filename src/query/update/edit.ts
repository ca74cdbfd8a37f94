import { NamespaceMap } from '../../tree/namespace-map.js';
import type { XNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import { describeItem } from '../../value/describe.js';
import type { Content, Position, Update } from './primitives.js';

const CONFLICTS = {
  rename: ['XUDY0015', 'is renamed'],
  replace: ['XUDY0016', 'is replaced'],
  value: ['XUDY0017', 'has its value replaced'],
} as const;

/** All that a pending update list does to one node. */
export class Edit {
  isDeleted: boolean = false;
  name: QName | undefined = undefined;
  value: string | undefined = undefined;
  replacement: Content | undefined = undefined;
  inserted: Partial<Record<Position | 'attributes', Content[]>> | undefined = undefined;
  /** Of an element: the namespaces that its new name and new attributes need. */
  bindings: NamespaceMap = NamespaceMap.EMPTY;
  /** Of an element: the last update that may have given two of its attributes one name. */
  namesAttribute: Update | undefined = undefined;
  /** Whether its type no longer holds (upd:removeType). */
  losesType: boolean = false;
  /** The updates of which a node may have only one. */
  private exclusive: Update[] | undefined = undefined;

  constructor(readonly node: XNode) {}

  /** Fails if the update is not compatible with an earlier one (upd:compatibilityCheck). */
  add(update: Update): void {
    const { action } = update;
    if (action.kind === 'put') return;
    if (action.kind === 'rename' || action.kind === 'replace' || action.kind === 'value')
      this.claim(update, action.kind);
    if (action.kind === 'delete') this.isDeleted = true;
    else if (action.kind === 'rename') this.name = action.name;
    else if (action.kind === 'value') this.value = action.value;
    else if (action.kind === 'replace') this.replacement = action.content;
    else ((this.inserted ??= {})[action.kind] ??= []).push(action.content);
  }

  bind({ prefix, uri }: QName, update: Update): void {
    const earlier = this.bindings.get(prefix);
    if (earlier !== undefined && earlier !== uri) {
      const message = `the updates bind the prefix "${prefix}" to both ${earlier} and ${uri} on ${describeItem(this.node)}`;
      throw update.error('XUDY0024', message);
    }
    this.bindings = this.bindings.put(prefix, uri);
  }

  private claim(update: Update, kind: keyof typeof CONFLICTS): void {
    const earlier = this.exclusive?.find(({ action }) => action.kind === kind);
    if (earlier === undefined) return void (this.exclusive = [...(this.exclusive ?? []), update]);
    const [code, what] = CONFLICTS[kind];
    throw update.error(code, `${describeItem(this.node)} ${what} twice`, otherUpdate(earlier, update));
  }
}

/** A hint that says where the other of two conflicting updates comes from. */
export function otherUpdate(earlier: Update, later: Update): string | undefined {
  if (earlier.site === later.site) return 'this expression is evaluated more than once with the same target';
  const location = earlier.site?.locate();
  return location && `the other update is at line ${location.line}, column ${location.column}`;
}
