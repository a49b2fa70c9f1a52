// Tabs, which the arrow keys move between.

import { button } from "./controls";
import { type Child, html, setAttributes } from "./dom";

export interface Tab {
  id: string;
  label: Child;
  panel: HTMLElement;
  /** Called each time that it comes into view. */
  shown?: () => void;
}

export class Tabs {
  readonly list = html("div", { class: "tabs", role: "tablist", keydown: (event: KeyboardEvent) => this.key(event) });
  private readonly buttons: HTMLButtonElement[];
  private current = 0;

  constructor(private readonly tabs: Tab[]) {
    this.buttons = tabs.map(({ id, label, panel }) => {
      setAttributes(panel, { id: `panel-${id}`, role: "tabpanel", "aria-labelledby": `tab-${id}` });
      return button(label, () => this.select(id), { id: `tab-${id}`, role: "tab", "aria-controls": panel.id });
    });
    this.list.append(...this.buttons);
    this.select(tabs[0].id);
  }

  select(id: string): void {
    this.current = this.tabs.findIndex((tab) => tab.id === id);
    this.tabs.forEach((tab, i) => {
      const chosen = i === this.current;
      tab.panel.hidden = !chosen;
      setAttributes(this.buttons[i], { "aria-selected": chosen, tabindex: chosen ? 0 : -1 });
    });
    this.tabs[this.current].shown?.();
  }

  private key(event: KeyboardEvent): void {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    this.select(this.tabs[(this.current + step + this.tabs.length) % this.tabs.length].id);
    this.buttons[this.current].focus();
  }
}
