// The calls that the compiled part answers. Their other side is in `crates/swcc-web/src`.

export type Content = "retention" | "grading" | "permeability" | "compression" | "shrinkage" | "soils" | "saved";
export type Task = "fit" | "estimate" | "permeability";
export type FileFormat = "svg" | "csv" | "json";

export interface TableSpec {
  file: string;
  sheet: string | null;
  content: Content;
  answers: Record<string, string>;
}

export interface Choices {
  model?: string[];
  least_squares?: boolean;
  informed?: boolean;
  constraints?: { fix: string[]; free: string[] };
  held_on?: string;
  leave_out?: string[];
  specific_gravity?: number;
  texture?: string;
  properties?: Record<string, string>;
  water_content?: string[];
  pick?: string;
  ksat?: string;
  method?: string;
}

export interface ExportOptions {
  to: string;
  length_unit?: string;
  time_unit?: string;
  pressure_unit?: string;
  refit?: boolean;
}

export interface ReportOptions {
  title?: string;
  project?: string;
  client?: string;
  author?: string;
  date?: string;
  predicted: boolean;
}

export interface Message {
  text: string;
  option: string | null;
}

export interface Failure extends Message {
  warnings: Message[];
}

export type Answer<T> = { ok: T; failure?: undefined } | { ok?: undefined; failure: Failure };

export interface Catalogue {
  version: string;
  usualModels: string[];
  otherModels: string[];
  methods: string[];
  textures: string[];
  permeabilityUnits: string[];
}

export interface Opened {
  tables: { sheet: string | null; content: Content }[];
  warnings: Message[];
}

export interface Preview {
  sheet: string | null;
  columns: { heading: string; role: string | null; unit: string | null }[];
  rows: { row: number; used: boolean; cells: string[] }[];
}

export interface Field {
  key: string;
  label: string;
  choices: [value: string, text: string][];
  taken: string | null;
  isMain: boolean;
}

export interface TableView {
  isRead: boolean;
  account: string | null;
  tests: number;
  previews: Preview[];
  fields: Field[];
  questions: { text: string; keys: string[] }[];
}

export interface SampleView {
  name: string;
  identity: string | null;
  tables: number[];
  warnings: Message[];
  specificGravity: number | null;
  ksat: string | null;
}

export interface ProjectView {
  tables: TableView[];
  samples: SampleView[];
}

export type Tick = [share: number, label: string];

export interface Extent {
  label: string;
  log: boolean;
  limits: [number, number];
  ticks: Tick[];
  second: [label: string, ticks: Tick[]] | null;
}

export interface Series {
  label: string;
  mark: "line" | "guide" | "points" | "open-points" | "area";
  colour: string;
  style: number;
  points: [x: number, y: number][];
}

export interface Figure {
  title: string;
  x: Extent;
  y: Extent;
  series: Series[];
  bands: [name: string, from: number, to: number][];
}

export interface Grid {
  kind: "table";
  headings: string[];
  rows: string[][];
  numeric: boolean[];
}

export type Block =
  | Grid
  | { kind: "heading" | "text" | "code"; text: string }
  | { kind: "math"; markup: string }
  | { kind: "warnings"; warnings: string[] }
  | { kind: "plot"; figure: Figure };

export interface PartView {
  facts: Grid;
  warnings: Message[];
  notes: Message[];
  figures: Figure[];
  more: Block[];
  formats: FileFormat[];
}

export interface Parameter {
  name: string;
  symbol: string;
  meaning: string;
  value: number;
  unit: string;
  interval: [number, number] | null;
  isHeld: boolean;
  isHeldByDefault: boolean;
  isCommon: boolean;
}

export interface Points {
  rows: string[];
  suction_kpa: number[];
  water_content: number[];
  left_out: string[];
}

export interface Estimate {
  method: string;
  aevKpa: number | null;
  water: (number | null)[];
  warnings: number;
  lacks: Message | null;
}

export interface CurveView extends PartView {
  origin: "fitted" | "saved" | "estimated";
  label: string;
  basis: string;
  needs: string | null;
  model: string;
  equation: string;
  parameters: Parameter[];
  points: Points | null;
  comparison: Grid | null;
  estimates: Estimate[];
}

export interface TaskView {
  curve: Answer<CurveView> | null;
  properties: Answer<PartView> | null;
  grading: Answer<PartView> | null;
  shrinkage: Answer<PartView> | null;
  compression: Answer<PartView> | null;
  permeability: Answer<PartView> | null;
}

export interface Summary {
  origin: CurveView["origin"] | null;
  aevKpa: number | null;
  rmse: number | null;
  warnings: number;
  hasFailed: boolean;
}

export interface ExportView {
  text: string;
  fileName: string;
  materials: string[][];
  advice: string[];
  warnings: Message[];
}

export interface ReportView {
  html: string | null;
  csv: string;
  json: string;
}

export type Call =
  | { op: "catalogue" }
  | { op: "open"; file: string }
  | { op: "project" }
  | { op: "summary"; sample: string; choices: Choices }
  | { op: "view"; task: Task; sample: string; choices: Choices }
  | { op: "file"; task: Task; format: FileFormat; sample: string; choices: Choices }
  | { op: "export"; samples: [string, Choices][]; options: ExportOptions }
  | { op: "report"; choices: Record<string, Choices>; options: ReportOptions };

interface Results {
  catalogue: Catalogue;
  open: Opened;
  project: ProjectView;
  summary: Summary;
  view: TaskView;
  file: string;
  export: ExportView;
  report: ReportView;
}

export type ResultOf<C extends Call> = Results[C["op"]];

export type ToWorker =
  | { kind: "start"; packed: string }
  | { kind: "hold"; name: string; bytes: Uint8Array }
  | { kind: "call"; json: string };

export type FromWorker =
  | { kind: "answer"; json: string }
  | { kind: "progress"; done: number; total: number }
  | { kind: "crash"; reason: string };
