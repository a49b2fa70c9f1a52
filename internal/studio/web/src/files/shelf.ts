// The playground's documents, kept in the browser. Each tab remembers which of them it shows.

import type { Document } from "../editor/document";
import type { Source } from "../protocol";
import { recall, remember } from "../ui/storage";
import { toast } from "../ui/toast";
import type { Home } from "./home";

export interface Shelved extends Source {
  id: string;
  /** When it was last changed or opened. */
  time: number;
  /** One that was never changed can be had again, so it gives way to the next. */
  changed: boolean;
}

const KEY = "documents";
const MOST_KEPT = 30;

export const shelved = () => recall<Shelved[]>(KEY) ?? [];

export class Shelf implements Home {
  private id = "";
  private changed = false;
  private warned = false;

  constructor(private readonly doc: Document) {}

  /** Opens what this tab showed before it was reloaded, or else the latest. Reports whether there was any. */
  resume(): boolean {
    const all = shelved();
    const last = all.find(({ id }) => id === history.state?.document) ?? all[0];
    if (last) this.reopen(last);
    return last !== undefined;
  }

  reopen({ id, changed, name, text, files }: Shelved): void {
    this.id = id;
    this.changed = changed;
    history.replaceState({ document: id }, "");
    this.doc.open({ name, text, files });
    this.store();
  }

  receive(source: Source): void {
    this.reopen({ ...source, id: `${Date.now()}-${Math.random()}`, time: 0, changed: false });
  }

  keep(): void {
    this.changed = true;
    this.store();
  }

  private store(): void {
    const own: Shelved = { ...this.doc.source, id: this.id, time: Date.now(), changed: this.changed };
    const others = shelved().filter(({ id, changed }) => id !== this.id && changed);
    const kept = remember(KEY, [own, ...others].slice(0, MOST_KEPT));
    if (!kept && !this.warned) toast("This browser cannot keep your work. Download it before you leave.");
    this.warned = !kept;
  }
}
