// The state diagram on the page: placed, routed, drawn, and lit by each frame of a run.

import type { Box, Frame, Graph, Point } from "../protocol";
import { iconButton } from "../ui/controls";
import { fill, html, svg } from "../ui/dom";
import { boxAround, grown, plus, times, union } from "./geometry";
import { FONT_SIZE, linesOf, radiiOf } from "./measure";
import { covers, type Part, partOf } from "./part";
import { place } from "./place";
import { type Route, route, START_ARROW } from "./route";
import { arrowShape, stateShape } from "./shapes";
import { Viewport } from "./viewport";

const NO_GRAPH: Graph = { states: [], arrows: [] };
const ZOOM_STEP = 1.25;

export class Diagram {
  readonly layer = svg("g", { "font-size": FONT_SIZE });
  readonly canvas = svg("svg", { class: "canvas", role: "img", "aria-label": "State diagram" }, this.layer);
  readonly viewport = new Viewport(this.canvas);
  private readonly caption = html("figcaption");
  readonly element = html("figure", { id: "diagram", hidden: true }, this.canvas, this.caption, this.zoomButtons());

  /** What is on show. The lists below go with its states and its arrows. */
  part: Part = partOf(NO_GRAPH, 0, []);
  places: Point[] = [];
  routes: Route[] = [];
  nodes: SVGGElement[] = [];
  edges: SVGGElement[] = [];

  /** Places to use for states that the text does not place, so that they stay still. */
  readonly held = new Map<string, Point>();
  /** Called after the elements have been made anew. */
  drawn = () => {};

  private graph = NO_GRAPH;
  private signature = "";
  private frame: Frame | undefined;

  /** Past `mostStates`, only the states around the current one are shown. */
  constructor(private readonly mostStates: number) {}

  get isWhole(): boolean {
    return this.part.states.length === this.graph.states.length;
  }

  show(graph: Graph | undefined): void {
    this.element.hidden = !graph;
    if (graph === this.graph) return;
    this.graph = graph ?? NO_GRAPH;
    const signature = JSON.stringify(this.graph);
    if (signature === this.signature) return;
    this.signature = signature;
    this.frame = undefined;
    this.layOut();
  }

  /** Marks the states and arrows of a frame. With `follow`, it also keeps them in view. */
  light(frame: Frame | undefined, follow: boolean): void {
    this.frame = frame;
    const current = frame?.states ?? [];
    if (!this.isWhole && !covers(this.part, current)) this.layOut();
    this.mark();
    const first = this.places[this.part.stateIds.indexOf(current[0])];
    if (follow && first) this.viewport.follow(first);
  }

  /** Shows a state at a new place, while it is dragged. Only its own arrows move. */
  move(state: number, to: Point): void {
    this.places[state] = to;
    const kept = this.part.arrows.map(({ from, to }, i) =>
      from === state || to === state ? undefined : this.routes[i],
    );
    this.draw(route(this.part, this.places, kept));
  }

  /** Draws the graph as the text has it. */
  layOut(): void {
    this.part = partOf(this.graph, this.mostStates, this.frame?.states ?? []);
    const fixed = this.part.states.map((state) => state.at ?? this.held.get(state.name));
    this.places = place(this.part, fixed);
    if (!this.isWhole) this.viewport.fitting = true;
    const count = `${this.part.states.length} of ${this.graph.states.length} states`;
    fill(this.caption, !this.isWhole && `${count}, around the current one; dashed states have more arrows`);
    this.draw(route(this.part, this.places));
  }

  /** The box around all that is drawn, if anything is. */
  bounds(): Box | undefined {
    const states = this.part.states.map((state, i) => {
      const lead = state.start ? START_ARROW : 0;
      return boxAround(plus(this.places[i], [-lead / 2, 0]), plus(times(radiiOf(state), 2), [lead, 0]));
    });
    const arrows = this.routes.flatMap(({ extent, label }) => [extent, label]);
    return states.length ? grown(union([...states, ...arrows]), 20) : undefined;
  }

  private draw(routes: Route[]): void {
    this.routes = routes;
    this.nodes = this.part.states.map((state, i) => stateShape(state, this.places[i]));
    this.edges = this.part.arrows.map((arrow, i) => arrowShape(arrow, routes[i]));
    fill(this.layer, this.nodes, this.edges);
    this.viewport.setContent(this.bounds());
    this.mark();
    this.drawn();
  }

  private mark(): void {
    const { states, arrows, fired, branches } = this.frame ?? {};
    const live = new Set(branches?.map((branch) => branch.state));
    this.part.stateIds.forEach((id, i) => {
      this.nodes[i].classList.toggle("lit", states?.includes(id) ?? false);
      this.nodes[i].classList.toggle("alive", live.has(id));
      this.nodes[i].classList.toggle("more", this.part.open.has(id));
    });
    this.part.arrowIds.forEach((id, i) => {
      const taken = arrows?.includes(id) ?? false;
      const lines = taken ? linesOf(this.part.arrows[i]) : [];
      this.edges[i].classList.toggle("lit", taken);
      this.edges[i].querySelectorAll("text").forEach((text, n) => {
        text.classList.toggle("lit", lines[n]?.rules.some((rule) => fired?.includes(rule)) ?? false);
      });
    });
  }

  private zoomButtons(): HTMLElement {
    return html(
      "div",
      { class: "palette zoom" },
      iconButton("zoom-in", "plus", "Zoom in", () => this.viewport.zoom(ZOOM_STEP)),
      iconButton("zoom-out", "minus", "Zoom out", () => this.viewport.zoom(1 / ZOOM_STEP)),
      iconButton("fit", "fit", "Show the whole diagram", () => this.viewport.fit()),
    );
  }
}
