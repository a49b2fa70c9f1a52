// Stepping through a run, by button, slider and keyboard. Each page arranges the parts itself.

import type { Frame } from "../protocol";
import { button, iconButton } from "../ui/controls";
import { type Child, fill, html } from "../ui/dom";
import { complain } from "../ui/toast";
import { showTrace, verdictOf } from "./lists";
import type { Recording } from "./recording";
import { scenePanels } from "./scene";
import { revealHeads } from "./strips";
import { ambiguityPanel } from "./tree";

/** In steps a second. */
const SPEEDS = [1, 2, 8, 30];

export class Player {
  readonly verdict = html("div", { id: "verdict", role: "status" });
  readonly scene = html("div", { id: "scene", role: "group", "aria-label": "This step", tabindex: 0 });
  readonly trace = html("ol", { id: "trace", class: "rows", "aria-label": "Trace", tabindex: 0 });
  readonly controls = html("div", { id: "controls" });
  step = 0;

  private readonly first = iconButton("first", "first", "First step", () => this.jump(0), "Home");
  private readonly back = iconButton("back", "back", "Step back", () => this.jump(this.step - 1), "←");
  private readonly play = button("Play", () => this.toggle(), { id: "play", class: "primary", title: "Space" });
  private readonly forward = iconButton("forward", "forward", "Step forward", () => this.jump(this.step + 1), "→");
  private readonly last = iconButton("last", "last", "Last step", () => this.jump(Infinity), "End");
  private readonly slider = html("input", { id: "slider", type: "range", min: 0, "aria-label": "Step" });
  private readonly position = html("output", { id: "position" });
  private readonly speed = html("select", { id: "speed", "aria-label": "Steps a second" });
  /** Switches between the steps of a derivation and the two trees of an ambiguous word. */
  private readonly both = button("Both trees", () => this.showBoth(!this.bothShown), { id: "both" });

  private recording: Recording | undefined;
  private timer: number | undefined;
  private fetching = false;
  private bothShown = false;

  /** `shown` is told of each frame, and of whether the user stepped to it. */
  constructor(private readonly shown: (frame: Frame | undefined, stepped: boolean) => void) {
    this.speed.append(...SPEEDS.map((speed) => html("option", { value: speed }, `${speed}/s`)));
    this.speed.value = "2";
    this.slider.addEventListener("input", () => this.jump(Number(this.slider.value)));
    const buttons = html("div", { class: "transport" }, this.first, this.back, this.play, this.forward, this.last);
    fill(this.controls, buttons, this.slider, this.position, this.speed, this.both);
    this.render(false);
  }

  async start(recording: Recording, step: number, withInput = false): Promise<void> {
    this.pause();
    this.recording = recording;
    this.bothShown = step === 0 && !!recording.run.trees?.length;
    fill(this.verdict, verdictOf(recording.run, withInput));
    await this.goTo(step, false);
  }

  /** Shows a message in place of any run. */
  clear(message: Child): void {
    this.pause();
    this.recording = undefined;
    fill(this.verdict, message);
    this.render(false);
  }

  pause(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.play.textContent = "Play";
  }

  /** Steps by a key, unless the key means something where it was pressed. */
  key(event: KeyboardEvent): void {
    const target = event.target as Element;
    const typing = target.closest("input:not([type=range]), select, textarea, [contenteditable], dialog");
    const pressing = event.key === " " && target.matches("button") && !target.closest(".transport, .rows");
    if (typing || pressing || event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return;
    const keys = { Home: this.first, ArrowLeft: this.back, " ": this.play, ArrowRight: this.forward, End: this.last };
    const control = keys[event.key as keyof typeof keys];
    if (!control) return;
    event.preventDefault();
    // Space plays, so its release must not also press the button that was last clicked.
    if (event.key === " ") target.addEventListener("keyup", (up) => up.preventDefault(), { once: true });
    control.click();
  }

  private jump(step: number): void {
    this.pause();
    this.bothShown = false;
    this.goTo(step, true);
  }

  /** Fetches one page at a time, so that dragging the slider does not queue up runs. */
  private async goTo(step: number, stepped: boolean): Promise<void> {
    this.step = Math.max(0, Math.min(step, this.recording?.last ?? 0));
    if (this.fetching) return;
    this.fetching = true;
    let recording: Recording | undefined;
    let fetched: number | undefined;
    while (recording !== this.recording || fetched !== this.step) {
      recording = this.recording;
      fetched = this.step;
      await recording?.fetch(fetched).catch((error) => {
        this.pause();
        complain(error);
      });
    }
    this.fetching = false;
    this.render(stepped);
  }

  private get atEnd(): boolean {
    return this.step >= (this.recording?.last ?? 0);
  }

  private toggle(): void {
    if (this.timer !== undefined) {
      this.pause();
      return;
    }
    this.jump(this.atEnd ? 0 : this.step);
    this.keepPlaying();
  }

  private keepPlaying(): void {
    this.play.textContent = "Pause";
    const advance = async () => {
      await this.goTo(this.step + 1, true);
      if (this.timer !== timer) return;
      if (this.atEnd) this.pause();
      else this.keepPlaying();
    };
    const timer = window.setTimeout(advance, 1000 / Number(this.speed.value));
    this.timer = timer;
  }

  private showBoth(both: boolean): void {
    this.pause();
    this.bothShown = both;
    this.render(false);
  }

  private render(stepped: boolean): void {
    const { recording } = this;
    const step = recording ? this.step : 0;
    const last = recording?.last ?? 0;
    const trees = recording?.run.trees ?? [];
    fill(this.scene, recording && (this.bothShown ? ambiguityPanel(trees) : scenePanels(recording.frames, step)));
    revealHeads(this.scene);
    if (recording) showTrace(this.trace, recording, step, (to) => this.jump(to));
    else fill(this.trace);
    this.slider.max = String(last);
    this.slider.value = String(step);
    this.position.textContent = `step ${step} of ${last}`;
    for (const control of [this.first, this.back]) control.disabled = step === 0;
    for (const control of [this.forward, this.last]) control.disabled = step === last;
    this.play.disabled = last === 0;
    this.both.hidden = !trees.length;
    this.both.ariaPressed = String(this.bothShown);
    this.shown(recording?.frames[step], stepped);
  }
}
