// What the viewer draws. `interp/engine/src/page` makes it.

export interface Page {
  file: string;
  is_litmus: boolean;
  sources: Record<string, string>;
  models: Column[];
  outcomes: Outcome[];
  left_out: number;
  /** The outcome and the model to show first, unless there is an `opening_fault`. */
  opening: [number, number];
  faults?: Fault[];
  opening_fault?: number | null;
}

export interface Column {
  name: string;
  machine: string;
  verdict: string;
  caveat: string | null;
  /** The properties that hold. */
  proved?: string[];
  /** An execution that would meet a litmus test's condition, with the cycle that forbids it. */
  forbidden?: { story: Story } | null;
}

export interface Outcome {
  stdout: string;
  ending: string;
  is_witness: boolean;
  cells: (Cell | null)[];
}

export interface Cell {
  /** Of a fault. */
  kind?: string;
  message?: string;
  is_sequential?: boolean | null;
  story: Story | null;
  replay?: string | null;
}

export interface Fault extends Cell {
  kind: string;
  message: string;
  column: number;
}

export interface Story {
  threads: { name: string }[];
  hides_main: boolean;
  frames: Frame[];
  cycle: Link[];
  cycle_title?: string | null;
  /** The steps that make the fault together, such as the two accesses of a race. */
  culprits?: { step: number; label: string }[];
  starved?: number | null;
  /** Why the loop of a starvation is fair. */
  fairness?: string[];
  calls?: Call[];
}

export interface Frame {
  step: number | null;
  thread: number | null;
  site: Site | null;
  is_machine_step: boolean;
  title: string;
  rule: string;
  notes: string[];
  transfers: Transfer[];
  forked: number | null;
  waiting: Wait[];
  is_in_loop: boolean;
  stored: { location: string; value: string | null }[];
  printed: string;
  buffers: Held[];
  caches: Held[];
  /** The sections of `exclusive` and `eventually` that are open after this frame. */
  inside?: { thread: number; name: string; kind: string }[];
}

export interface Site {
  file: string;
  line: number;
  column: number;
  function?: string;
}

/** A write in a thread's buffer, or a copy in its cache. */
export interface Held {
  thread: number;
  location: string;
  value: string;
}

export interface Transfer {
  from: string;
  to: string;
  location: string;
  value: string;
}

export interface Wait {
  thread: number;
  site: Site | null;
  text?: string;
  reason?: { on: string; operation?: string; variable?: string; variables?: string[]; target?: number };
}

/** A step of a cycle, and how it comes before the next. */
export interface Link {
  step: number;
  relation: string;
  label?: string | null;
  /** Whether the machine need not keep this order, and why not. */
  is_relaxed?: boolean;
  why?: string | null;
}

/** `start` and `end` are steps. A call that never returned has no end. */
export interface Call {
  thread: number;
  label: string;
  result: string | null;
  start: number;
  end: number | null;
}

/** A step that the user may take as the scheduler. */
export interface Choice {
  thread: number | null;
  title: string;
  is_machine_step: boolean;
  site: Site | null;
}

/** What the stage shows. */
export interface Scene {
  story: Story;
  machine: string;
  /** The kind of fault that the story ends in. */
  fault?: string;
  /** What to say before the first step. */
  preface?: string;
  choices?: Choice[];
  take?: (choice: number) => void;
}

/** Where a thread is in the source. */
export interface Mark {
  thread: number;
  site: Site;
  state: "running" | "resting" | "blocked";
}

/** A line of the table: a fault, an outcome or a forbidden execution, on each model. */
export interface Row {
  /** Its name in the address. */
  key: string;
  kind: "fault" | "outcome" | "forbidden";
  label: () => Child;
  cells: (Cell | null)[];
}

export interface Point {
  x: number;
  y: number;
}

export type Child = Node | string | number | false | null | undefined | Child[];
export type Attributes = Record<string, string | number | boolean | null | undefined | ((event: Event) => unknown)>;
export type Go = (position: number) => void;
