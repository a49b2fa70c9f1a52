// The field in which an input is typed.

import { VERBATIM } from "../ui/controls";
import { html } from "../ui/dom";

export class InputForm {
  readonly element: HTMLFormElement;
  private readonly field = html("input", { id: "input", placeholder: "ε", ...VERBATIM });
  /** The input that was put in the field, until the user types. It may have lines, which a field drops. */
  private given: string | undefined;

  constructor(run: (input: string) => void) {
    const submit = (event: Event) => {
      event.preventDefault();
      this.field.blur(); // so that the arrow keys step
      run(this.given ?? this.field.value);
    };
    this.field.addEventListener("input", () => {
      this.given = undefined;
    });
    const label = html("label", { for: "input" }, "Input");
    this.element = html("form", { id: "ask", submit }, label, this.field, html("button", { id: "run" }, "Run"));
  }

  /** Shows the input of a run, unless the user is typing another. */
  show(input: string): void {
    if (document.activeElement === this.field) return;
    this.given = input;
    this.field.value = input.trimEnd().includes("\n") ? input.replaceAll("\n", " ") : input;
  }
}
