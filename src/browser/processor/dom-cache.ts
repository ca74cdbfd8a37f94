interface Entry<T> {
  readonly value: T;
  readonly baseUri: string;
  readonly observer: MutationObserver;
}

const EVERY_CHANGE: MutationObserverInit = { subtree: true, childList: true, attributes: true, characterData: true };

/** What was made from a DOM node, kept until the node changes. Pages do edit a stylesheet between two runs. */
export class DomCache<T> {
  private readonly entries = new WeakMap<Node, Entry<T>>();

  constructor(private readonly make: (node: Node) => T) {}

  get(node: Node): T {
    const entry = this.entries.get(node);
    if (entry?.observer.takeRecords().length === 0 && entry.baseUri === node.baseURI) return entry.value;
    this.forget(node);
    const value = this.make(node);
    const observer = new MutationObserver(() => this.forget(node));
    observer.observe(node, EVERY_CHANGE);
    this.entries.set(node, { value, baseUri: node.baseURI, observer });
    return value;
  }

  private forget(node: Node): void {
    this.entries.get(node)?.observer.disconnect();
    this.entries.delete(node);
  }
}
