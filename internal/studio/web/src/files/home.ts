import type { Source } from "../protocol";

/** Where the text in the editor is kept: in the browser, in a file, or among a student's answers. */
export interface Home {
  /** Called after each change to the text. */
  keep(): void;
  /** Takes in an example, a link or a file, and loses nothing that was there. */
  receive(source: Source): void;
}
