import type { Place, TreeNode } from '../engine/protocol.js';
import { element, span } from '../ui/dom.js';

/** A tree with more nodes than this starts with its components closed. */
const MAX_OPEN = 500;

interface Row {
  readonly node: TreeNode;
  readonly parent: Row | undefined;
  readonly level: number;
  /** That of the nearest ancestor, for an expression that the compiler made up. */
  readonly place: Place | undefined;
  isOpen: boolean;
  item?: HTMLElement;
}

export interface PlaceListener {
  reveal(place: Place): void;
  goTo(place: Place): void;
}

/** The compiled tree, as an ARIA tree. Rows that have never been shown have no elements. */
export class ExplainTree {
  readonly list: HTMLElement = element('div', { role: 'tree', 'aria-label': 'Compiled tree' });
  private rows: Row[] = [];
  private shown: Row[] = [];
  private selected: Row | undefined = undefined;

  constructor(private readonly listener: PlaceListener) {}

  show(components: readonly TreeNode[]): void {
    const rows: Row[] = [];
    const add = (node: TreeNode, parent: Row | undefined): void => {
      const row = { node, parent, level: (parent?.level ?? 0) + 1, place: node.place ?? parent?.place, isOpen: true };
      rows.push(row);
      for (const child of node.children) add(child, row);
    };
    for (const component of components) add(component, undefined);
    if (rows.length > MAX_OPEN) for (const row of rows) row.isOpen = row.level > 1;
    this.rows = rows;
    this.selected = undefined;
    this.draw();
  }

  /** Selects the outermost expression of a line. */
  follow(file: string, line: number): void {
    const row = this.rows.find(({ place }) => place?.file === file && place.line === line);
    if (row === undefined) return;
    for (let above = row.parent; above !== undefined; above = above.parent) above.isOpen = true;
    if (!this.shown.includes(row)) this.draw();
    this.select(row);
    row.item?.scrollIntoView({ block: 'center' });
  }

  private draw(): void {
    const shown = new Set<Row>();
    for (const row of this.rows) {
      if (row.parent === undefined || (row.parent.isOpen && shown.has(row.parent))) shown.add(row);
    }
    this.shown = [...shown];
    const items = new DocumentFragment();
    for (const row of shown) {
      items.append((row.item ??= this.itemOf(row)));
      if (row.node.children.length > 0) row.item.ariaExpanded = String(row.isOpen);
    }
    this.list.replaceChildren(items);
    if (this.selected === undefined && shown.size > 0) this.shown[0].item!.tabIndex = 0;
  }

  private itemOf(row: Row): HTMLElement {
    const { kind, role, details, type, place } = row.node;
    const twisty = span('twisty', '');
    const where = span('place', place === undefined ? '' : `${row.level === 1 ? `${place.file}:` : ''}${place.line}`);
    const item = element(
      'div',
      { role: 'treeitem', 'aria-level': String(row.level), tabindex: '-1', style: `--level: ${row.level}` },
      twisty,
      element(
        'span',
        { class: 'label' },
        role === undefined ? '' : span('role', `${role}: `),
        span('kind', kind),
        ` ${details} `,
        type === undefined ? '' : span('type', `as ${type}`),
      ),
      where,
    );
    item.onclick = ({ target }): void => {
      if (target === twisty) this.toggle(row);
      this.choose(row);
      if (target === where) this.open(row);
    };
    item.onkeydown = (event): void => this.press(event, row);
    return item;
  }

  private press(event: KeyboardEvent, row: Row): void {
    const at = this.shown.indexOf(row);
    const isParent = row.node.children.length > 0;
    const action = {
      ArrowDown: () => this.choose(this.shown[at + 1]),
      ArrowUp: () => this.choose(this.shown[at - 1]),
      Home: () => this.choose(this.shown[0]),
      End: () => this.choose(this.shown.at(-1)),
      ArrowRight: () => isParent && (row.isOpen ? this.choose(this.shown[at + 1]) : this.toggle(row)),
      ArrowLeft: () => (isParent && row.isOpen ? this.toggle(row) : this.choose(row.parent)),
      Enter: () => this.open(row),
    }[event.key];
    if (action === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    action();
  }

  private toggle(row: Row): void {
    row.isOpen = !row.isOpen;
    this.draw();
    row.item?.focus();
  }

  private open({ place }: Row): void {
    if (place !== undefined) this.listener.goTo(place);
  }

  private choose(row: Row | undefined): void {
    if (row === undefined) return;
    this.select(row);
    row.item?.focus();
    if (row.place !== undefined) this.listener.reveal(row.place);
  }

  private select(row: Row): void {
    const old = (this.selected ?? this.rows[0]).item!;
    old.ariaSelected = 'false';
    old.tabIndex = -1;
    this.selected = row;
    row.item!.ariaSelected = 'true';
    row.item!.tabIndex = 0;
  }
}
