// What the page and the engine say to each other. `interp/web/src` is the other side.

import type { Choice, Story } from "../viewer/types.js";

export type Command = "check" | "verify" | "suggest" | "run" | "step";

/** All that a draft or a share link holds. */
export interface Work {
  file: string;
  source: string;
  /** An empty one is the engine's default. */
  model: string;
  fences: string;
  delays: string;
  arguments: string;
  input: string;
  entry: string;
  seed: string;
  cores: string;
  timeout: string;
  races: boolean;
  /** What was last asked. */
  command: Command;
  /** The viewer's model, outcome and step. */
  address: string;
  /** The steps that the user has chosen as the scheduler. */
  choices: number[];
}

export interface Example {
  group: string;
  summary: string;
  work: Partial<Work> & { file: string };
}

export interface Job {
  files: Record<string, string>;
  input: string;
  options: { file: string } & Record<string, unknown>;
}

export interface Problem {
  severity: string;
  message: string;
  file: string;
  line: number;
  column: number;
  end_line: number;
  end_column: number;
  text: string;
}

export interface Search {
  status: number;
  text: string;
  /** As `--json` prints it. */
  json: string;
  /** Packed. */
  page: string;
}

export interface WalkView {
  story: Story;
  machine: string;
  choices: Choice[];
  /** The choices that could be taken, of those asked for. */
  taken: number[];
  replay?: string | null;
  remarks?: string[];
}

/** For each task, what it takes and what it gives. */
export interface Tasks {
  diagnose: [{ job: Job }, Problem[]];
  run: [{ job: Job }, { status: number }];
  check: [{ job: Job; compares?: boolean }, Search];
  verify: [{ job: Job; compares?: boolean }, Search];
  walk: [{ job: Job; choices: number[]; goes_on?: boolean }, WalkView];
  repl: [{ job: Job; line: string | null }, { prompt: string }];
  complete: [{ line: string }, { start: number; words: string[] }];
}

/** What the engine says while it works. */
export type Notice = { kind: "stdout" | "stderr" | "progress" | "preview"; text: string };

/** After a failure that `isFatal`, the instance is of no more use. */
export type Reply = { answer: unknown } | { failure: string; isFatal?: boolean };

export interface EngineFiles {
  module: WebAssembly.Module;
  library: ArrayBuffer;
}

declare global {
  /** `site/write.js` fills these in. */
  const SITE: { version: string; files: string[]; worker: string; examples: Example[]; hasBook: boolean };
}
