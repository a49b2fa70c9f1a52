// The state diagram as something to draw on: its tool, its selection and its focus.

import { Diagram } from "../diagram/diagram";
import { centreOf, towards } from "../diagram/geometry";
import { radiiOf, rim } from "../diagram/measure";
import type { Document } from "../editor/document";
import type { Graph } from "../protocol";
import { fill, html, setAttributes, svg } from "../ui/dom";
import { Actions, type Item } from "./actions";
import { Gestures } from "./gestures";
import { handleKey } from "./keys";
import { Prompt } from "./prompt";
import { adviceFor, selectionButtons, toolbar } from "./toolbars";

export type Tool = "move" | "state" | "arrow";

/** A larger machine is shown in part, and cannot be drawn on. */
const WHOLE_STATES = 120;
/** Past so many states, the drawing follows the text only after a pause of so many milliseconds. */
const QUICK_STATES = 15;
const PAUSE = 300;

export class Drawing {
  readonly diagram = new Diagram(WHOLE_STATES);
  readonly prompt = new Prompt(() => this.focus());
  readonly actions: Actions;
  tool: Tool = "move";
  selected: Item | undefined;
  /** The state from which an arrow has been begun, by a click or a key. */
  origin: string | undefined;

  private readonly tools: HTMLElement;
  private readonly selectionBar = html("div", { class: "palette selection", role: "group", "aria-label": "Selection" });
  private readonly advice = html("p", { class: "advice", "aria-live": "polite" });
  /** Set while it shows a graph other than the document's. */
  private borrowed = false;
  /** Whether the focus is in the drawing, or was until its element was made anew. */
  private focused = false;
  /** What the buttons of the selection were made for. */
  private offered = "";
  private timer: number | undefined;

  constructor(private readonly doc: Document) {
    const { canvas, element } = this.diagram;
    this.actions = new Actions(doc, this.diagram, this.prompt, (item) => this.select(item));
    this.tools = toolbar(this, doc);
    element.prepend(this.tools);
    element.append(this.selectionBar, this.advice, this.prompt.element);
    setAttributes(canvas, { role: "application", tabindex: 0 });
    new Gestures(this);
    canvas.addEventListener("keydown", (event) => handleKey(this, event));
    document.addEventListener("focusin", (event) => this.focusMoved(event.target as Element));
    this.diagram.drawn = () => this.decorate();
    doc.on("opened", () => this.reset());
    doc.on("checked", () => this.follow());
  }

  get enabled(): boolean {
    return this.doc.checked.drawable && !this.borrowed && this.diagram.isWhole;
  }

  /** Shows the document's graph. While the text has none because of an error, the last one stays, dimmed. */
  showOwn(): void {
    const { graph, diagnostics } = this.doc.checked;
    const stale = !graph && diagnostics.some((diagnostic) => diagnostic.severity === "error");
    this.borrowed = false;
    this.diagram.element.classList.toggle("stale", stale);
    if (!stale) this.diagram.show(graph);
    this.refresh();
  }

  /** Shows another machine's graph, which cannot be drawn on. */
  showOther(graph: Graph | undefined): void {
    this.borrowed = true;
    this.diagram.viewport.fitting = true;
    this.diagram.show(graph);
    this.refresh();
  }

  setTool(tool: Tool): void {
    this.tool = tool;
    this.select(undefined);
  }

  select(item: Item | undefined): void {
    this.selected = item;
    this.origin = undefined;
    this.refresh();
    this.focus();
  }

  /** Takes a state as the start of a new arrow, or as the end of one that has been begun. */
  pickEnd(state: string): void {
    const { origin } = this;
    this.select({ state });
    if (origin === undefined) this.origin = state;
    else this.actions.connect(origin, state);
    this.refresh();
  }

  /** The state or arrow that an element is part of. */
  itemOf(element: Element | null): Item | undefined {
    const { part, nodes, edges } = this.diagram;
    const group = element?.closest<SVGGElement>(".node, .edge");
    if (!group) return undefined;
    const state = part.states[nodes.indexOf(group)];
    if (state) return { state: state.name };
    const arrow = part.arrows[edges.indexOf(group)];
    return arrow && { from: part.states[arrow.from].name, to: part.states[arrow.to].name };
  }

  private elementOf(item: Item | undefined): SVGGElement | undefined {
    if (!item) return undefined;
    if ("state" in item) return this.diagram.nodes[this.actions.indexOf(item.state)];
    return this.diagram.edges[this.actions.arrowIndex(item.from, item.to)];
  }

  /** Laying out a large machine takes a moment, which must not hold up the diagnostics of a keystroke. */
  private follow(): void {
    const size = this.doc.checked.graph?.states.length ?? 0;
    clearTimeout(this.timer);
    if (size > QUICK_STATES && this.doc.view.hasFocus) this.timer = window.setTimeout(() => this.showOwn(), PAUSE);
    else this.showOwn();
  }

  private reset(): void {
    this.prompt.close();
    this.selected = undefined;
    this.origin = undefined;
    this.diagram.held.clear();
    this.diagram.show(undefined);
    this.diagram.viewport.fit();
  }

  private focus(): void {
    if (!this.prompt.isOpen) (this.elementOf(this.selected) ?? this.diagram.canvas).focus({ preventScroll: true });
  }

  private focusMoved(target: Element): void {
    const { canvas, element, viewport, places, routes, nodes, edges } = this.diagram;
    this.focused = canvas.contains(target);
    const item = this.itemOf(target);
    if (target === this.elementOf(this.selected) || (!item && element.contains(target))) return;
    this.selected = item;
    this.refresh();
    const group = target as SVGGElement;
    if (item) viewport.reveal(places[nodes.indexOf(group)] ?? centreOf(routes[edges.indexOf(group)].label));
  }

  /** Gives new elements their names, and each state the dot from which arrows are dragged. */
  private decorate(): void {
    const { part, nodes, edges } = this.diagram;
    part.states.forEach((state, i) => {
      const label = [`State ${state.name}`, state.start && "start", state.accept && "accept"]
        .filter(Boolean)
        .join(", ");
      const [cx, cy] = rim([0, 0], radiiOf(state), towards(-Math.PI / 5));
      setAttributes(nodes[i], { role: "button", "aria-label": label });
      nodes[i].append(
        svg("g", { class: "handle" }, svg("circle", { cx, cy, r: 11 }), svg("circle", { class: "dot", cx, cy, r: 5 })),
      );
    });
    part.arrows.forEach(({ from, to, labels }, i) => {
      const texts = labels.map((label) => label.text).join("; ");
      const label = `Arrow from ${part.states[from].name} to ${part.states[to].name}: ${texts}`;
      setAttributes(edges[i], { role: "button", "aria-label": label });
    });
    this.refresh();
    if (this.focused && document.activeElement === document.body) this.focus();
  }

  /** Makes the buttons anew only if they would differ, since one may be half way through a click. */
  private offerButtons(): void {
    const { selected, origin, selectionBar } = this;
    const { kind } = this.doc.checked;
    const state = selected && "state" in selected && this.diagram.part.states[this.actions.indexOf(selected.state)];
    const subject = JSON.stringify([selected, origin, state, kind]);
    if (subject === this.offered) return;
    this.offered = subject;
    const pressed = selectionBar.contains(document.activeElement) && document.activeElement?.id;
    fill(selectionBar, selectionButtons(this, kind));
    if (pressed) document.getElementById(pressed)?.focus();
  }

  private refresh(): void {
    const { enabled } = this;
    const { element, nodes, edges } = this.diagram;
    const chosen = enabled ? this.elementOf(this.selected) : undefined;
    const origin = this.origin === undefined ? undefined : this.elementOf({ state: this.origin });
    if (!chosen) this.selected = undefined;
    if (!origin) this.origin = undefined;
    for (const group of [...nodes, ...edges]) {
      group.classList.toggle("selected", group === chosen || group === origin);
      group.setAttribute("tabindex", enabled ? "0" : "-1");
    }
    for (const button of this.tools.querySelectorAll<HTMLElement>("[data-tool]")) {
      button.ariaPressed = String(button.dataset.tool === this.tool);
    }
    element.dataset.tool = enabled ? this.tool : "none";
    this.tools.hidden = !enabled;
    this.offerButtons();
    const advice = enabled && !this.selectionBar.firstChild ? adviceFor(this) : "";
    if (this.advice.textContent !== advice) this.advice.textContent = advice;
  }
}
