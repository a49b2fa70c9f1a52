// What the page and the Go side say to each other.
//
// There is one call, `call(method, params) -> result`, with JSON both ways. It keeps no
// state: the text goes with each call. `Methods` lists the calls, and there are two ways
// to carry one:
//
//   edit        POST call/METHOD, relative to the page's address, with the params as the
//               body. Status 200 has the result, and any other has a `Failure`. The page
//               stops a call by dropping the request.
//   playground  The page starts `new Worker("worker.js")` and posts a `WorkerRequest`, at
//               once, so the worker must queue them until it is ready. Each gets a
//               `WorkerReply`. The page stops a call by ending the worker. It keeps a few,
//               so that a long run never delays the diagnostics.
//
// A list that is marked `?` may be absent or null. The others are always lists.

/** Why a call gave no result, in words for the user. */
export interface Failure {
  error: string;
  hint?: string;
}

/** `params` and `result` are JSON texts. */
export interface WorkerRequest {
  id: number;
  method: string;
  params: string;
}

/** After a reply with `fatal`, such as a stack overflow, the page starts a new worker. */
export type WorkerReply = { id: number; result: string } | ({ id: number; fatal?: boolean } & Failure);

export interface Methods {
  // Editing. These run no tests, and must be quick.
  check: { params: Source; result: Checked };
  complete: { params: Source & { at: Position }; result: Completions };
  hover: { params: Source & { at: Position }; result: Hover | null };
  /** Makes the changes in order, all or none. */
  change: { params: Source & { changes: Change[] }; result: { text: string } };

  // Running, under the limits.
  test: { params: Source; result: { tests: TestResult[] } };
  /** With `from`, only `from` and `frames` of the result are filled in. */
  run: { params: Source & RunQuery & { from?: number }; result: Run };
  compare: { params: { left: Source; right: Source }; result: Comparison };
  /** `id` is one of `Checked.workings`. */
  working: { params: Source & { id: string; input?: string }; result: Working };

  // Files.
  examples: { params: Record<string, never>; result: { examples: Example[] } };
  example: { params: { name: string }; result: Source };
  /** Reads any file that the tool reads. `data` is its bytes in base64. */
  open: { params: { name: string; data: string }; result: Opened };
  /** `places` says where the page shows each state. SVG and PNG are made by the page. */
  export: { params: Source & { format: "jflap" | "tikz"; places?: Places }; result: Download };

  // Practice. The source is the assignment.
  practice: { params: Source; result: Practice };
  mark: { params: Source & { answer: Answer }; result: Mark };
  /** A zip that `grade` takes. `student` may be empty. */
  pack: { params: Source & { student: string; answers: Answer[] }; result: Download };

  // Only under `edit`.
  /** The file as it is now. The page asks every second, and so follows other editors. */
  load: { params: Record<string, never>; result: Stored };
  /** Saves only if the file is still at `version`. */
  save: { params: { text: string; version: string }; result: Saved };
}

/** A document. */
export interface Source {
  /** Its file name, such as "ends-in-ab.yaml". */
  name: string;
  text: string;
  /** The files that it names, in base64, by their paths from its folder. `edit` also looks on disk. */
  files?: Record<string, string>;
}

/** As in the language server protocol: both count from 0, and `character` in UTF-16 units. */
export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface TextEdit {
  range: Range;
  newText: string;
}

export interface Checked {
  /** "" if the text does not say. "assignment" makes the page offer practice. */
  kind: string;
  name: string;
  description: string;
  diagnostics: Diagnostic[];
  /** Whether it is a machine that loads, so that `run` and `test` can work. */
  runnable: boolean;
  /** The document's own input, if it has one. */
  input?: string;
  /**
   * The state diagram. An automaton that is only unfinished has one too: just `kind: dfa`
   * has no states, and a state may have no rule yet, or the machine no start.
   */
  graph?: Graph;
  /** Whether `change` works on it. A pattern has a graph, but cannot be drawn on. */
  drawable: boolean;
  /** How a label is written for this machine, such as "a, X → YX". */
  labelExample?: string;
  /** The conversions and tables that this kind has. */
  workings?: WorkingChoice[];
}

/** A problem in another file, or with the whole of this one, has an empty range at the start. */
export interface Diagnostic {
  range: Range;
  severity: "error" | "warning";
  code: string;
  message: string;
  hint: string;
  /** One click each. The edits of one fix are made together. */
  fixes?: { title: string; edits: TextEdit[] }[];
}

export interface Completions {
  /** What an item replaces. */
  range: Range;
  items: { label: string; kind: "key" | "state" | "symbol" | "value"; insert?: string; detail?: string }[];
}

export interface Hover {
  range: Range;
  /** Plain text. */
  text: string;
}

/** Frames name states and arrows by their indexes here. */
export interface Graph {
  states: State[];
  arrows: Arrow[];
}

export type Point = [x: number, y: number];

/** Where states are, by name, in pixels with y growing downwards. */
export type Places = Record<string, Point>;

export interface State {
  name: string;
  /** Shown under the name: a Moore state's output. */
  note?: string;
  start?: boolean;
  accept?: boolean;
  reject?: boolean;
  /** From the key `layout`. The page places the other states, and routes all the arrows. */
  at?: Point;
}

/** All the moves from one state to another. */
export interface Arrow {
  from: number;
  to: number;
  /** Each in textbook style, as `setArrow` reads it back, with its rules as in `Frame.fired`. */
  labels: { text: string; rules: number[] }[];
}

/** A change by the drawing. It keeps the text's comments, order and notation. */
export type Change =
  /** The first state of a machine becomes its start. */
  | { op: "addState"; name: string; at: Point }
  | { op: "removeState"; name: string }
  | { op: "renameState"; name: string; to: string }
  /** Sets these entries of `layout`, and keeps the others. */
  | { op: "place"; places: Places }
  | { op: "setStart"; name: string }
  | { op: "setAccept"; name: string; on: boolean }
  /** A Moore state's output. */
  | { op: "setOutput"; name: string; output: string }
  /**
   * Makes these the labels from one state to another; none removes the arrow. They are as
   * typed, so that one may be "a, b" in a finite automaton, or "0 -> 1, R".
   */
  | { op: "setArrow"; from: string; to: string; labels: string[] };

export interface TestResult {
  title: string;
  input: string;
  /** Absent if it passed. */
  failure?: string;
  /** Set if it compares machines, and so has no run. */
  runless?: boolean;
  /** Where it is in the text. */
  range?: Range;
}

/** An input, or the index of a test. */
export type RunQuery = { input: string } | { test: number };

export type Verdict = "accept" | "reject" | "halt" | "stuck" | "loop" | "limit";

/** A verdict, and some of the frames that led to it. */
export interface Run {
  input: string;
  /** Set, and nothing below, if the input could not be run. */
  error?: string;
  verdict: Verdict;
  reason: string;
  output?: string;
  /** How many frames can be shown; `cut` is set if the run has more. */
  total: number;
  cut: boolean;
  /** `frames` start at this one. */
  from: number;
  frames?: Frame[];
  /** Set if a test's `with` changed the machine's. */
  graph?: Graph;
  /** Two parse trees, if the word is ambiguous. */
  trees?: TreeNode[][];
}

export interface Frame {
  line: string;
  /** The program in three parts, of which the second is the redex. */
  term?: [string, string, string];
  rule?: string;
  env?: [name: string, value: string][];
  /** The current states, and the arrows and rules that led here. */
  states?: number[];
  arrows?: number[];
  fired?: number[];
  strips?: Strip[];
  grid?: Grid;
  tree?: TreeNode[];
  /** The configurations of a nondeterministic machine that are alive after as many steps. */
  branches?: Branch[];
  /** How many more are alive than are listed. */
  moreBranches?: number;
}

export interface Branch {
  line: string;
  /** Its state, as an index into the graph. */
  state?: number;
  /** Set on the one that the rest of the frame shows. */
  chosen?: boolean;
}

export interface Strip {
  role: "input" | "output" | "stack" | "tape" | "word" | "cells";
  cells: string[];
  head: number;
  /** The place of the first cell on its tape or row. */
  first: number;
  cutLeft?: boolean;
  cutRight?: boolean;
}

export type Box = [left: number, top: number, width: number, height: number];

/** The marked cells of a plane. */
export interface Grid {
  box: Box;
  /** x and y in turn. */
  cells: number[];
  symbols?: string[];
  head?: Point;
}

export interface TreeNode {
  label: string;
  x: number;
  y: number;
  /** -1 for the root. */
  parent: number;
  leaf?: boolean;
}

export interface Comparison {
  /** "equal" is proved, "agree" is a bounded search, and "unknown" met a limit. */
  verdict: "equal" | "agree" | "different" | "unknown";
  /** As `equiv` explains it, with no commands. */
  message: string;
  counterexample?: string;
}

export interface WorkingChoice {
  id: string;
  /** Such as "To a minimal DFA". */
  title: string;
  /** Set if it takes an input, as a CYK table does. */
  takesInput?: boolean;
}

export interface Working {
  /** As `convert --steps --format json` gives them. There may be none. */
  steps: {
    id: string;
    title: string;
    notes?: string[];
    lines?: string[];
    table?: { header: string[]; rows: string[][] };
  }[];
  /** The text of a conversion's result. */
  definition?: string;
}

export interface Example {
  /** Such as "finite/contains-ab". Those of `new` are in "starters/". */
  name: string;
  kind: string;
  description: string;
}

/** The file's own text if it is ours, and otherwise its definition in YAML, under a new name. */
export interface Opened extends Source {
  /** What the reader warned of. */
  notes?: string[];
}

export interface Download {
  name: string;
  /** In base64. */
  data: string;
}

export interface Practice {
  name: string;
  description: string;
  problems: Problem[];
  /** Files that the assignment names and `files` lacks. If there are any, the rest is empty. */
  missing?: string[];
}

export interface Problem {
  name: string;
  description: string;
  points: number;
  /** What the answer is called in the zip, such as "q1.yaml". */
  file: string;
  /** The text to start from. It gives nothing away. */
  starter: string;
  /** Set if the answer is a definition, to be checked, drawn and run; else it is plain text. */
  machine: boolean;
}

export interface Answer {
  problem: string;
  text: string;
}

/** As `grade --format json` gives it, and told no more than the assignment's `hints` allow. */
export interface Mark {
  score: number;
  max: number;
  status: string;
  message: string;
  detail?: string[];
  counterexample?: string;
  manual?: boolean;
}

/** `name` is where `save` writes, which is a new name for another tool's file. */
export interface Stored extends Opened {
  /** Changes whenever the file does. */
  version: string;
}

/** With `conflict`, nothing was written. */
export interface Saved {
  version: string;
  conflict?: boolean;
}
