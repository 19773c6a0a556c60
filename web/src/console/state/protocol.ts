// The shapes of the websocket's messages; docs/websocket.md explains them.

export interface Param {
  name: string;
  title: string;
  help: string;
  kind: "integer" | "number" | "switch" | "vertices";
  default?: string;
  required?: boolean;
}

export interface Method {
  name: string;
  title: string;
  purpose: string;
  height: string;
  meaning: string;
  empty: string;
  params: Param[] | null;
  anytime: boolean;
}

export interface Dataset {
  id: string;
  name: string;
  vertices: number;
  edges: number;
  timed?: boolean;
  parent_view?: string;
  report?: { notes: string[] | null };
}

export interface Quality {
  exact: boolean;
  upper_bound?: number;
  heights_are_bounds?: boolean;
  fraction?: string;
  rounds?: number;
  level?: number;
  notes?: string[];
}

export interface Round {
  round: number;
  height: number;
  upper_bound?: number;
}

export type Args = Record<string, string[]>;

export interface Run {
  id: string;
  method: string;
  title: string;
  args: Args | null;
  state: "queued" | "running" | "done" | "failed" | "cancelled" | "interrupted";
  error?: string;
  progress?: { stage: string; done: number; total: number };
  quality?: Quality;
  history?: Round[] | null;
}

export interface SavedView {
  id: string;
  name: string;
  query: string;
}

export interface Status {
  dataset: Dataset;
  ancestors: Dataset[];
  runs: Run[];
  views: SavedView[];
}

export interface Hello {
  methods: Method[];
  imported: Method;
  palette: string[];
  grey: string;
}

export interface Line {
  title: string;
  faint: boolean;
  top: number;
  values: number[];
}

export interface Summary {
  length: number;
  edges: number;
  top: number;
  ceiling: number;
  whole_heights: boolean;
  knee: number;
  starts: number[];
  low: number[];
  high: number[];
  lines: Line[];
  attributes: string[];
}

/** What every view says of a vertex, so that hovering in one can mark it in all. */
export interface Mark {
  vertex: number;
  name: string;
  position: number;
  pattern: number;
}

export interface Column extends Mark {
  count: number;
  height: number;
  link: number;
  colour: number;
  outside?: boolean;
}

export interface Zoom {
  from: number;
  to: number;
  size: number;
  focus: number;
  top: number;
  columns: Column[];
  lines: Line[];
}

export interface Counts {
  size: number;
  edges: number;
  density: number;
  edge_density: number;
  relative_density: number;
}

export interface Row extends Counts {
  rank: number;
  name: string;
  height: number;
  prominence: number;
  first: number;
  last: number;
  colour: number;
  commonest?: { attribute: string; value: string; share: number };
}

export interface Page<T> {
  total: number;
  offset: number;
  rows: T[];
}

export interface Measures extends Row {
  diameter: number | null;
  triangle_density: number;
}

export interface LegendEntry {
  colour: number;
  label: string;
  pattern?: number;
  count: number;
}

export interface SceneNode extends Mark {
  kind: "vertex" | "disc" | "compressor";
  last: number;
  size: number;
  colour: number;
  radius: number;
  priority: number;
  asked?: boolean;
}

export interface Scene {
  nodes: SceneNode[];
  ends: number[];
  vertices: number;
  edges: number;
  legend: LegendEntry[] | null;
  notes: string[];
}

export interface Frame {
  id: number;
  settled: boolean;
  /** x and y of each node. */
  places: Float32Array;
}

export interface Bin extends Mark {
  count: number;
  colour: number;
}

export interface Matrix {
  size: number;
  edges: number;
  bins: Bin[];
  /** Base64, a byte per cell. */
  cells: string;
  legend: LegendEntry[] | null;
}

export interface Member extends Mark {
  id: string;
  height: number;
  degree: number;
  values: string[];
}

export interface Card extends Member {
  attributes: string[];
  neighbours: Member[];
  outside: number;
}

export interface Overview {
  patterns: number;
  covered: number;
  mean_size: number;
  mean_edge_density: number;
  matched: number;
}

export interface Comparison {
  run: string;
  ours: Overview;
  theirs: Overview;
  overlapping: number;
  matches: { ours: Row; theirs: Row; shared: number; jaccard: number }[];
}

export interface Timeline {
  dated: boolean;
  start: number;
  /** The end of each step. */
  times: number[];
  histogram: number[];
}

export interface TrackEvent {
  step: number;
  kind: string;
  into?: number;
}

export interface Track {
  number: number;
  name: string;
  colour: number;
  /** By step; 0 while the group does not exist. */
  sizes: number[];
  events: TrackEvent[];
}

export interface Replies {
  summary: Summary;
  zoom: Zoom;
  patterns: Page<Row> & { place: number };
  measures: Measures | null;
  scene: Scene;
  matrix: Matrix;
  members: Page<Member> & { attributes: string[]; colours: number[] };
  vertex: Card;
  search: { total: number; rows: Member[] };
  /** A selection, as a query string. */
  locate: string;
  compare: Comparison[];
  timeline: Timeline;
  tracks: Track[];
}

export interface Request {
  view: string;
  columns?: number;
  offset?: number;
  count?: number;
  find?: number;
  text?: string;
  pins?: Record<number, [number, number]>;
}
