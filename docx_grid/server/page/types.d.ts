// What the server sends. Lengths are in points.

export type Point = [row: number, column: number];
/** Between grid lines. Part of a grid line is an area with no breadth. */
export type Area = [top: number, left: number, bottom: number, right: number];
export type Span = [start: number, end: number];
/** 0 for rows, 1 for columns: the index of an axis in a point or an area. */
export type Axis = 0 | 1;

export interface Run {
  text: string;
  marks?: string[];
  link?: string;
  ref?: [kind: string, number: number];
  /** The name of the field whose result it is. */
  field?: string;
}

export interface Block {
  runs?: Run[];
  kind?: string;
  index?: number;
}

export interface Cell {
  area: Area;
  blocks: Block[];
  marks?: string[];
  type?: { font: string; size: number; align: string; inset: Area };
}

export interface Band {
  rows: Span;
  svg: string;
  cells: Cell[];
}

export interface Line {
  runs: { text: string; font?: string; size?: number; script?: string }[];
  align?: string;
}

export interface Around {
  room: number;
  isTurned: boolean;
  parts: number;
  above: Line[];
  below: Line[];
}

export interface Part {
  svg: string;
  rows: number[];
  columns: number[];
  above: string;
}

export interface Choice {
  label: string;
  call: string;
  arguments: object;
}

export interface Finding {
  kind: string;
  text: string;
  area: Area | null;
  choices: Choice[];
}

export interface View {
  stamp: number;
  isDraft: boolean;
  isMirrored: boolean;
  rows: number[];
  columns: number[];
  roles: string[];
  held: Span[];
  around: Around | null;
  bandLines: number[];
  kept: number[];
  bands: Band[];
}

export interface Problem {
  stamp: number;
  problem: string;
  constraints: string[];
  clauses: string[];
  choices: Choice[];
}

export interface Refusal {
  kind: "refused" | "stale" | "changed" | "constraint" | "lost";
  message: string;
  area?: Area | null;
  choices?: Choice[];
}

export interface Outcome<T> {
  result?: T;
  refusal?: Refusal;
}

export interface Status {
  table: number;
  revision: number;
  tables: [stamp: number, style: string | null, isEdited: boolean][];
  isUnsaved: boolean;
  undo: string | null;
  redo: string | null;
}

export interface Reply<T> extends Outcome<T>, Status {
  view: View | Problem;
  /** The revision that the call found, which is the page's unless another tab has been at work. */
  revisionBefore: number;
  notices: string[];
}

export interface Info {
  source: string;
  output: string;
  names: string[];
  outer: (number | null)[];
  styles: Record<string, string>;
  roles: string[];
  attributes: Record<string, string[]>;
}

export interface Earlier {
  name: string;
  /** In seconds since 1970. */
  modified: number;
  isRecovered: boolean;
}

export interface Summary {
  stamp: number;
  title: string;
  gains: string[];
  warnings: string[];
  findings: Finding[];
  caption?: string;
  isData?: boolean;
  passedOver?: string | null;
  tooWide?: string | null;
  isRestorable?: boolean;
  size?: Span;
  thumbnail?: string;
  width?: number;
}

export interface Attribute {
  name: string;
  value: string;
  origin: string;
  scope?: string | null;
  varies?: boolean;
}

export interface Constraint {
  text: string;
  clause: string;
  why: string;
  isOwn: boolean;
  slack?: number;
  binds?: boolean;
}

export interface Description {
  attributes: Attribute[];
  constraints: Constraint[] | null;
  role?: { found: string; stated: string | null; reason: string };
  align?: string | null;
  width?: number;
  isHeld?: boolean;
  headRows?: number;
  isStyled?: boolean;
}

export interface Command {
  label: string;
  run: () => unknown;
  /** Such as "Mod+Shift+Z", where Mod is Ctrl or Cmd. The first is the one that is shown. */
  keys?: string[];
  /** It works wherever the focus is. */
  isGlobal?: boolean;
  /** It acts within the text that is being typed, rather than ending that. */
  whileTyping?: () => void;
}
