import type { DomNode } from './dom.js';

/** Parsed JSON may have a property nodeType too, but is plain. */
export function isDomNode(value: unknown): value is DomNode {
  return typeof value === 'object' && typeof (value as DomNode | null)?.nodeType === 'number' && !isPlain(value);
}

/** Whether an object is of no class, in this realm or in another. */
export function isPlain(value: unknown): value is Record<string, unknown> {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
