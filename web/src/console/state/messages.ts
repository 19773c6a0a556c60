// Generated from the Go types by `make protocol`. Do not edit.

export interface Messages {
  hello: Hello;
  recording: Recording;
  replies: {
    card: SelectionCard;
    compare: Comparison[];
    edge: Edges;
    edges: Edges;
    facts: Facts;
    ids: string[];
    labels: string[];
    lanes: Lane[];
    legend: Key;
    locate: string;
    map: Scene;
    matrix: Matrix;
    measures: Measures;
    members: Members;
    names: Found;
    outline: Outline;
    parts: Dataset[];
    patterns: List;
    scene: Scene;
    search: Matches;
    summary: Summary;
    timeline: Timeline;
    tracks: Track[];
    vertex: Card;
    zoom: Zoom;
  };
  request: Request;
  status: Status;
}
export interface Hello {
  methods: Method[];
  imported: Method;
  questions: Question[];
  default: string;
  opening: string;
  palette: string[];
  grey: string;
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
  local: boolean;
}
export interface Param {
  name: string;
  title: string;
  help: string;
  kind: "integer" | "number" | "switch" | "vertices";
  default?: string;
  required?: boolean;
  min: number;
  max: number;
}
export interface Question {
  text: string;
  methods: string[];
}
export interface Recording {
  hello: Hello;
  status: Status;
  place: string;
  notes: string[];
  replies: {
    [k: string]: unknown;
  };
  map_nodes: unknown[];
  list: List;
  members: number[][];
  vertices: RecordedVertex[];
  labels: {
    [k: string]: Label;
  };
  attributes: string[];
}
export interface Status {
  dataset: Dataset;
  ancestors: Dataset[];
  runs: Run[];
  views: SavedView[];
}
export interface Dataset {
  id: string;
  name: string;
  vertices: number;
  edges: number;
  timed: boolean;
  created: string;
  updated: string;
  file?: StoredFile;
  nodes?: StoredFile;
  options: ReadingOptions;
  report?: ReadingReport;
  seconds: number;
  sample?: string;
  parent?: string;
  parent_view?: string;
}
export interface StoredFile {
  name: string;
  bytes: number;
}
export interface ReadingOptions {
  format?: string;
  member?: string;
  sheet?: string;
  encoding?: string;
  separator?: string;
  skip?: string;
  header?: string;
  source?: string;
  target?: string;
  list?: string;
  missing?: string;
  zeros?: string;
  weight?: string;
  decimal?: string;
  repeats?: string;
  "min-weight"?: number;
  time?: string;
  "end-time"?: string;
  "date-order"?: string;
  from?: string;
  to?: string;
  project?: boolean;
  "two-mode"?: boolean;
  directed?: boolean;
  absolute?: boolean;
  "node-id"?: string;
  "node-label"?: string;
}
export interface ReadingReport {
  format: string;
  notes: string[];
  doubts: ReadingDoubt[] | null;
  counts: ReadingCounts;
  skipped: ReadingSkippedRow[];
  assumed: {
    [k: string]: string;
  };
  preview: ReadingPreview;
}
export interface ReadingDoubt {
  message: string;
  overrides: {
    [k: string]: string;
  };
  action?: string;
  edges?: [string, string][];
}
export interface ReadingCounts {
  rows: number;
  repeats: number;
  loops: number;
  outside_window: number;
  below_min_weight: number;
  skipped: number;
  isolated: number;
  undeclared: number;
}
export interface ReadingSkippedRow {
  line: number;
  reason: string;
  text: string;
}
export interface ReadingPreview {
  columns: ReadingColumn[];
  rows: string[][];
  edges?: [string, string][];
}
export interface ReadingColumn {
  name: string;
  role: string;
}
export interface Run {
  id: string;
  dataset: string;
  method: string;
  title: string;
  args: Args;
  top: number;
  created: string;
  state: "queued" | "running" | "done" | "failed" | "cancelled" | "interrupted";
  error?: string;
  progress?: Update;
  stopped?: boolean;
  repeating?: Update;
  quality: Quality;
  patterns: number;
  outline?: number[];
  seconds: number;
  history?: Round[];
}
export interface Args {
  [k: string]: string[];
}
export interface Update {
  stage: string;
  done: number;
  total: number;
}
export interface Quality {
  exact: boolean;
  upper_bound?: number;
  heights_are_bounds?: boolean;
  fraction?: string;
  rounds?: number;
  level?: number;
  weighted: boolean;
  weights?: string;
  height_error?: number;
  chance_level?: number;
  modularity?: number;
  notes?: string[];
}
export interface Round {
  round: number;
  height: number;
  upper_bound?: number;
}
export interface SavedView {
  id: string;
  dataset: string;
  name: string;
  query: string;
  created: string;
}
export interface List {
  total: number;
  offset: number;
  rows: Row[];
  place: number;
  unlisted: number;
  covered: number;
  top: number;
}
export interface Row {
  rank: number;
  name: string;
  height: number;
  prominence: number;
  size: number;
  edges: number;
  density: number;
  edge_density: number;
  relative_density: number;
  first: number;
  last: number;
  colour: number;
  commonest?: Commonest;
  linked: number;
  inside: number;
  second: number;
  chance?: boolean;
  by_chance?: number;
  anchor: string;
  trait?: Trait;
  marked?: number;
}
export interface Commonest {
  attribute: string;
  value: string;
  share: number;
}
export interface Trait {
  attribute: string;
  value: string;
  count: number;
  inside: number;
  elsewhere: number;
}
export interface RecordedVertex {
  vertex: number;
  id: string;
  name: string;
  position: number;
  height: number;
  degree: number;
  pattern: number;
  values: string[];
  weight: number;
  kind: number;
  colour: number;
  bridging: number;
  groups: number[];
  reach: Reach;
  contacts: Contacts;
}
export interface Reach {
  ranks: number[];
  counts: number[];
  shares: number[];
}
export interface Contacts {
  vertices: number[];
  weights: number[];
  ways: number[];
  flows?: [number, number][];
  others?: Placed[];
}
export interface Placed {
  vertex: number;
  name: string;
  position: number;
  pattern: number;
  colour: number;
}
export interface Label {
  rank: number;
  name: string;
  colour: number;
  size: number;
}
export interface SelectionCard {
  group?: GroupCard;
  makeup?: Makeup;
  name?: string;
}
export interface GroupCard {
  rank: number;
  name: string;
  height: number;
  prominence: number;
  size: number;
  edges: number;
  density: number;
  edge_density: number;
  relative_density: number;
  first: number;
  last: number;
  colour: number;
  commonest?: Commonest;
  linked: number;
  inside: number;
  second: number;
  chance?: boolean;
  by_chance?: number;
  anchor: string;
  trait?: Trait;
  marked?: number;
  weight: number;
  mean_elsewhere: number;
  members: Belonging[];
  ties: Tie[];
  tied: number;
  traits: Trait[];
  busy?: Period;
}
export interface Belonging {
  vertex: number;
  name: string;
  position: number;
  pattern: number;
  kind: number;
  weight: number;
  share: number;
}
export interface Tie {
  rank: number;
  name: string;
  colour: number;
  size: number;
  edges: number;
  weight: number;
  shared: number;
  through?: Mark;
  share: number;
}
export interface Mark {
  vertex: number;
  name: string;
  position: number;
  pattern: number;
}
export interface Period {
  from: number;
  to: number;
  share: number;
}
export interface Makeup {
  size: number;
  edges: number;
  linked: number;
  inside: number;
  groups: Holding[];
  held: number;
  ungrouped: number;
  traits: Trait[];
  members: Placed[];
}
export interface Holding {
  rank: number;
  name: string;
  colour: number;
  size: number;
  count: number;
  share: number;
}
export interface Comparison {
  run: string;
  ours: Overview;
  theirs: Overview;
  matches: Match[];
  overlapping: number;
}
export interface Overview {
  patterns: number;
  covered: number;
  mean_size: number;
  mean_edge_density: number;
  matched: number;
}
export interface Match {
  ours: Row;
  theirs: Row;
  shared: number;
  jaccard: number;
}
export interface Edges {
  total: number;
  offset: number;
  weight: number;
  repeats: boolean;
  columns: string[];
  rows: EdgeRow[];
}
export interface EdgeRow {
  from: Mark;
  to: Mark;
  colours: [number, number];
  directed: boolean;
  weight: number;
  rows: number;
  values: string[];
}
export interface Facts {
  weights: string;
  weight_name: string;
  exported_weights?: string;
  directed: boolean;
  kinds: string[];
  attributes: string[];
  numbers: string[];
  thresholds?: WeightSteps;
}
export interface WeightSteps {
  name: string;
  steps: number[];
  counts: number[];
}
export interface Lane {
  rank: number;
  name: string;
  colour: number;
  size: number;
  activity: number[];
  busy?: Period;
}
export interface Key {
  entries: LegendEntry[];
  more: number;
  ramp: boolean;
  numbers: boolean;
}
export interface LegendEntry {
  colour: number;
  label: string;
  pattern?: number;
  count: number;
}
export interface Scene {
  nodes: SceneNode[];
  ends: number[];
  widths?: string;
  arrows?: string;
  amounts?: {
    [k: string]: number;
  };
  outlines: SceneOutline[];
  vertices: number;
  edges: number;
  legend: LegendEntry[] | null;
  kinds?: string[];
  notes: string[];
  places?: number[];
}
export interface SceneNode {
  kind: string;
  vertex: number;
  name: string;
  short?: string;
  position: number;
  last: number;
  size: number;
  pattern: number;
  colour: number;
  radius: number;
  scale?: number;
  second?: boolean;
  asked?: boolean;
  key?: boolean;
  priority: number;
  family?: number;
  groups?: number;
  open?: boolean;
  inside?: number[];
}
export interface SceneOutline {
  rank: number;
  name: string;
  short?: string;
  trait?: string;
  colour: number;
  chance?: boolean;
  given?: boolean;
  nodes: number[];
  shared?: number[];
}
export interface Matrix {
  size: number;
  edges: number;
  bins: Bin[];
  cells: string;
  legend: LegendEntry[] | null;
  sides?: Sides;
}
export interface Bin {
  position: number;
  count: number;
  vertex: number;
  name: string;
  pattern: number;
  colour: number;
}
export interface Sides {
  rows: Bin[];
  columns: Bin[];
  cells: string;
}
export interface Measures {
  rank: number;
  name: string;
  height: number;
  prominence: number;
  size: number;
  edges: number;
  density: number;
  edge_density: number;
  relative_density: number;
  first: number;
  last: number;
  colour: number;
  commonest?: Commonest;
  linked: number;
  inside: number;
  second: number;
  chance?: boolean;
  by_chance?: number;
  anchor: string;
  trait?: Trait;
  marked?: number;
  diameter: number | null;
  triangle_density: number;
}
export interface Members {
  total: number;
  offset: number;
  attributes: string[];
  rows: Member[];
  colours: number[];
  bridging: number[];
}
export interface Member {
  vertex: number;
  id: string;
  name: string;
  position: number;
  height: number;
  degree: number;
  pattern: number;
  values: string[];
  weight: number;
  kind: number;
}
export interface Found {
  vertices: number[];
  missing: string[];
}
export interface Outline {
  groups: number;
  covered: number;
  shared: number;
  inside: number;
  largest: number;
  least: number;
  ties: LabelledTie[];
  bridges: Bridge[];
  edges: number;
  vertices: number;
  standing?: Standing;
  left?: Makeup;
}
export interface LabelledTie {
  ends: [Label, Label];
  edges: number;
  weight: number;
}
export interface Bridge {
  vertex: number;
  name: string;
  position: number;
  pattern: number;
  groups: Holding[];
}
export interface Standing {
  above: number;
  below: number;
  chance: number;
}
export interface Matches {
  total: number;
  rows: Member[];
}
export interface Summary {
  length: number;
  top: number;
  knee: number;
  starts: number[];
  low: number[];
  high: number[];
  lines: Line[];
  colours: number[];
  peaks: Peak[];
  edges: number;
  ceiling: number;
  whole_heights: boolean;
  attributes: string[];
  chance_level: number;
}
export interface Line {
  title: string;
  faint: boolean;
  top: number;
  values: number[];
  sets?: number[];
}
export interface Peak {
  rank: number;
  position: number;
  height: number;
}
export interface Timeline {
  dated: boolean;
  start: number;
  times: number[];
  histogram: number[];
}
export interface Track {
  number: number;
  name: string;
  colour: number;
  sizes: number[];
  events: TrackEvent[];
  rank: number;
  activity: number[];
  busy?: Period;
}
export interface TrackEvent {
  step: number;
  kind: string;
  into?: number;
}
export interface Card {
  vertex: number;
  id: string;
  name: string;
  position: number;
  height: number;
  degree: number;
  pattern: number;
  values: string[];
  weight: number;
  kind: number;
  attributes: string[];
  neighbours: Member[];
  outside: number;
  groups: Label[];
  reach: Holding[];
  contacts: Contact[];
}
export interface Contact {
  vertex: number;
  name: string;
  position: number;
  pattern: number;
  colour: number;
  weight: number;
  sent?: number;
  received?: number;
}
export interface Zoom {
  from: number;
  to: number;
  size: number;
  focus: number;
  top: number;
  columns: Column[];
  lines: Line[];
  members?: Column[];
}
export interface Column {
  position: number;
  count: number;
  vertex: number;
  name: string;
  height: number;
  link: number;
  pattern: number;
  colour: number;
  outside?: boolean;
}
export interface Request {
  id?: number;
  type?: string;
  view: string;
  columns?: number;
  offset?: number;
  count?: number;
  find?: number;
  text?: string;
  pins?: {
    [k: string]: [number, number];
  };
}
