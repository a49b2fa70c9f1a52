// What can be done to a drawing. Each action becomes a change to the text.

import type { Diagram } from "../diagram/diagram";
import { between, centreOf, distance, plus, rounded, times, towards } from "../diagram/geometry";
import { place } from "../diagram/place";
import type { Document } from "../editor/document";
import type { Change, Places, Point } from "../protocol";
import { complain } from "../ui/toast";
import type { Prompt } from "./prompt";

/** A state or an arrow, by names, since indexes change with the text. */
export type Item = { state: string } | { from: string; to: string };

/** How far a state that is added by keyboard keeps from the others. */
const ROOM = 130;

export function placesOf(diagram: Diagram, points = diagram.places): Places {
  return Object.fromEntries(diagram.part.states.map(({ name }, i) => [name, rounded(points[i])]));
}

function linesIn(text: string): string[] {
  return text
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "");
}

export class Actions {
  constructor(
    private readonly doc: Document,
    private readonly diagram: Diagram,
    private readonly prompt: Prompt,
    private readonly select: (item: Item | undefined) => void,
  ) {}

  indexOf(name: string): number {
    return this.diagram.part.states.findIndex((state) => state.name === name);
  }

  arrowIndex(from: string, to: string): number {
    const { states, arrows } = this.diagram.part;
    return arrows.findIndex((arrow) => states[arrow.from].name === from && states[arrow.to].name === to);
  }

  async addState(at?: Point): Promise<void> {
    let name = "";
    const added = await this.attempt(() => {
      let number = 0;
      while (this.indexOf(`q${number}`) >= 0) number++;
      name = `q${number}`;
      return [...this.pinned(), { op: "addState", name, at: rounded(at ?? this.freePlace()) }];
    });
    if (added) this.select({ state: name });
  }

  move(name: string, to: Point): void {
    this.attempt(() => [{ op: "place", places: { ...this.unplaced(), [name]: rounded(to) } }]);
  }

  async tidy(): Promise<void> {
    await this.attempt(() => [{ op: "place", places: placesOf(this.diagram, place(this.diagram.part)) }]);
    this.diagram.viewport.fit();
  }

  setStart(name: string): void {
    this.attempt(() => [{ op: "setStart", name }]);
  }

  toggleAccept(name: string): void {
    this.attempt(() => [{ op: "setAccept", name, on: !this.diagram.part.states[this.indexOf(name)]?.accept }]);
  }

  async remove(item: Item): Promise<void> {
    const change: Change =
      "state" in item ? { op: "removeState", name: item.state } : { op: "setArrow", ...item, labels: [] };
    if (await this.attempt(() => [change])) this.select(undefined);
  }

  /** Renames a state, or changes the labels of an arrow. */
  relabel(item: Item): void {
    if ("state" in item) this.rename(item.state);
    else this.askLabels(item.from, item.to, false);
  }

  /** Adds an arrow, or more labels to one that is there. */
  connect(from: string, to: string): void {
    this.askLabels(from, to, true);
  }

  setOutput(name: string): void {
    this.prompt.ask({
      title: `Output of ${name}`,
      value: this.diagram.part.states[this.indexOf(name)].note ?? "",
      at: this.diagram.viewport.toCanvas(this.placeOf(name)),
      answer: (output) => this.change(() => [{ op: "setOutput", name, output: output.trim() }]),
    });
  }

  private rename(name: string): void {
    const at = this.placeOf(name);
    const answer = async (text: string) => {
      const to = text.trim();
      if (to === name) return;
      this.diagram.held.set(to, at);
      await this.change(() => [{ op: "renameState", name, to }]);
      this.select({ state: to });
    };
    this.prompt.ask({ title: "Name", value: name, at: this.diagram.viewport.toCanvas(at), answer });
  }

  private askLabels(from: string, to: string, adding: boolean): void {
    const index = this.arrowIndex(from, to);
    const present = this.diagram.part.arrows[index]?.labels.map((label) => label.text) ?? [];
    const at = adding ? between(this.placeOf(from), this.placeOf(to)) : centreOf(this.diagram.routes[index].label);
    // Labels that were not touched go back exactly as they came, even one that is a space.
    const typed = (text: string) => text.split("\n").flatMap((line) => (present.includes(line) ? line : linesIn(line)));
    this.prompt.ask({
      title: `From ${from} to ${to}`,
      value: adding ? "" : present.join("\n"),
      at: this.diagram.viewport.toCanvas(at),
      example: this.doc.checked.labelExample,
      forLabels: true,
      answer: (text) => {
        const labels = adding ? [...present, ...linesIn(text.trim() || "ε")] : typed(text);
        return this.change(() => [{ op: "setArrow", from, to, labels }]);
      },
    });
  }

  private placeOf(name: string): Point {
    return this.diagram.places[this.indexOf(name)];
  }

  /** Where the states are shown that the text does not place. */
  private unplaced(): Places {
    const { states } = this.diagram.part;
    return Object.fromEntries(
      Object.entries(placesOf(this.diagram)).filter(([name]) => !states[this.indexOf(name)].at),
    );
  }

  /** Once one state is placed by hand all are, so that the drawing opens again as it was left. */
  private pinned(): Change[] {
    const places = this.unplaced();
    return Object.keys(places).length ? [{ op: "place", places }] : [];
  }

  /** The nearest place to the middle of the view that has room. */
  private freePlace(): Point {
    for (let tried = 0; ; tried++) {
      const ring = Math.ceil(tried / 6);
      const at = plus(this.diagram.viewport.middle, times(towards(((tried - 1) * Math.PI) / 3), ring * (ROOM + 20)));
      if (this.diagram.places.every((other) => distance(at, other) >= ROOM)) return at;
    }
  }

  /** Nothing that the user did not touch may move: neither the view nor the other states. */
  private change(plan: () => Change[]): Promise<void> {
    this.diagram.viewport.fitting = false;
    return this.doc.change(() => {
      for (const [name, at] of Object.entries(this.unplaced())) {
        if (!this.diagram.held.has(name)) this.diagram.held.set(name, at);
      }
      return plan();
    });
  }

  /** Reports whether the change was made, and tells the user why if it was not. */
  private async attempt(plan: () => Change[]): Promise<boolean> {
    try {
      await this.change(plan);
      return true;
    } catch (error) {
      complain(error);
      this.diagram.layOut();
      return false;
    }
  }
}
