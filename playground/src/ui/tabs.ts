import { element } from './dom.js';

export interface Tab {
  readonly id: string;
  readonly label: string;
}

/** A tab list: one stop for the Tab key, with the arrows, Home and End inside it. */
export class Tabs {
  selected: string = '';
  private buttons: Map<string, HTMLElement> = new Map();

  constructor(
    private readonly list: HTMLElement,
    private readonly onSelect: (id: string) => void,
  ) {
    list.role = 'tablist';
    list.onkeydown = (event): void => this.move(event);
  }

  set(tabs: readonly Tab[], selected: string = tabs[0].id): void {
    this.buttons = new Map(tabs.map(({ id, label }) => [id, element('button', { role: 'tab' }, label)]));
    for (const [id, button] of this.buttons) button.onclick = (): void => this.select(id);
    this.list.replaceChildren(...this.buttons.values());
    this.select(selected);
  }

  select(selected: string): void {
    this.selected = selected;
    for (const [id, button] of this.buttons) {
      button.ariaSelected = String(id === selected);
      button.tabIndex = id === selected ? 0 : -1;
    }
    this.buttons.get(selected)?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    this.onSelect(selected);
  }

  /** Shows a count on a tab, unless it is 0. */
  badge(id: string, count: number, tone: string = ''): void {
    const button = this.buttons.get(id);
    button?.querySelector('.badge')?.remove();
    if (count > 0) button?.append(element('span', { class: `badge ${tone}` }, String(count)));
  }

  private move(event: KeyboardEvent): void {
    const ids = [...this.buttons.keys()];
    const at = ids.indexOf(this.selected);
    const index = { ArrowLeft: at - 1, ArrowRight: (at + 1) % ids.length, Home: 0, End: -1 }[event.key];
    if (index === undefined || event.altKey) return;
    event.preventDefault();
    this.select(ids.at(index)!);
    this.buttons.get(this.selected)?.focus();
  }
}
