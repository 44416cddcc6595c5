// Everything that the user has opened and chosen. A change to the tables takes effect only once the worker has read them.

import { carriedOver } from "./choices";
import { Engine } from "./engine";
import type {
  Catalogue,
  Choices,
  Content,
  ExportOptions,
  ProjectView,
  ReportOptions,
  SampleView,
  Summary,
  TableSpec,
  Task,
} from "./protocol";

export type Step = Task | "export" | "report";

export interface NewFile {
  name: string;
  read: () => Promise<Uint8Array>;
}

/** A file that is meant as one test of one sample. */
export interface Purpose {
  content: Content;
  sample: string;
}

const REDRAW_MS = 150;
/** The answers that say which cells are points, and not only how to convert them. */
const OF_POINTS = ["suction_column", "water_content_column", "sample_column", "branch", "sheet"];
const NO_CHOICES: Choices = {};

function isSame(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, i) => byte === b[i]);
}

/** The first of `name`, `name 2` and so on that is free, with any extension kept at the end. */
function freeName(name: string, isTaken: (name: string) => boolean): string {
  let free = name;
  for (let count = 2; isTaken(free); count++) free = name.replace(/(\.\w+)?$/, ` ${count}$1`);
  return free;
}

export class Workspace {
  readonly engine = new Engine(() => this.redrawSoon());
  catalogue: Catalogue | undefined;
  tables: TableSpec[] = [];
  project: ProjectView = { tables: [], samples: [] };
  /** The soils that are in no file. */
  typed: string[] = [];
  selected: string | undefined;
  step: Step = "fit";
  /** About files that could not be opened. */
  alerts: string[] = [];
  exportOptions: ExportOptions = { to: "seep-w" };
  /** The samples of the export in their order, unless it is of the selected one alone. */
  materials: string[] | undefined;
  reportOptions: ReportOptions = { predicted: true, date: new Date().toLocaleDateString("sv") };
  isStopped = false;
  hasEdits = false;
  readonly summaries = new Map<string, { choices: Choices; request: AbortController; summary?: Summary }>();
  private choices = new Map<string, Choices>();
  private changes: Promise<void> = Promise.resolve();
  private timer: number | undefined;

  constructor(private readonly redraw: () => void) {}

  async start(): Promise<void> {
    const answer = await this.engine.call([], { op: "catalogue" });
    this.catalogue = answer?.ok;
    if (answer?.failure) this.alerts.push(`This browser cannot run swcc: ${answer.failure.text}`);
    this.redraw();
  }

  get samples(): SampleView[] {
    const listed = new Set(this.project.samples.map((sample) => sample.name));
    const typed = this.typed.filter((name) => !listed.has(name));
    const empty = (name: string) => ({
      name,
      identity: null,
      tables: [],
      warnings: [],
      specificGravity: null,
      ksat: null,
    });
    return [...this.project.samples, ...typed.map(empty)];
  }

  get sample(): SampleView | undefined {
    return this.samples.find((sample) => sample.name === this.selected);
  }

  /** The places of a sample's tables that hold any of these. */
  tablesOf(sample: SampleView, ...contents: Content[]): number[] {
    return sample.tables.filter((place) => contents.some((content) => this.tables[place]?.content === content));
  }

  has(sample: SampleView, ...contents: Content[]): boolean {
    return this.tablesOf(sample, ...contents).length > 0;
  }

  choicesOf(name: string): Choices {
    return this.choices.get(name) ?? NO_CHOICES;
  }

  get allChoices(): Record<string, Choices> {
    return Object.fromEntries(this.samples.map(({ name }) => [name, this.choicesOf(name)]));
  }

  /** Makes a change that needs no table to be read. */
  change(edit: () => void): void {
    edit();
    this.isStopped = false;
    this.summarise();
    this.redraw();
  }

  choose(name: string, choices: Choices): void {
    this.hasEdits = true;
    this.change(() => this.choices.set(name, choices));
  }

  /** Changes some choices of the selected sample. */
  amend(changes: Choices): void {
    if (this.selected !== undefined) this.choose(this.selected, { ...this.choicesOf(this.selected), ...changes });
  }

  /** Shows a sample. The first two steps are one or the other, by what it has. */
  select(name: string): void {
    this.change(() => {
      this.selected = name;
      this.materials = undefined;
      const sample = this.sample;
      if (!sample || (this.step !== "fit" && this.step !== "estimate")) return;
      const canEstimate = this.has(sample, "grading", "soils") || this.typed.includes(name);
      if (this.has(sample, "retention", "saved"))
        this.step = this.step === "estimate" && canEstimate ? "estimate" : "fit";
      else if (canEstimate) this.step = "estimate";
      else this.step = this.has(sample, "permeability") ? "permeability" : "fit";
    });
  }

  go(step: Step): void {
    this.change(() => {
      this.step = step;
    });
  }

  /** Names that differ only in case, or in what parts their words, are one sample. */
  private freeSampleName(wanted: string, own?: string): string {
    const key = (name: string) =>
      name
        .toLowerCase()
        .replace(/[\s_-]+/g, " ")
        .trim();
    return freeName(wanted, (name) =>
      this.samples.some((other) => other.name !== own && key(other.name) === key(name)),
    );
  }

  addSoil(): void {
    const name = this.freeSampleName("Soil");
    this.typed.push(name);
    this.step = "estimate";
    this.select(name);
  }

  /** Renames a soil that was typed in or, without a name, removes it. */
  renameSoil(old: string, wanted: string | undefined): void {
    const name = wanted && this.freeSampleName(wanted, old);
    const choices = this.choicesOf(old);
    this.choices.delete(old);
    if (name) this.choices.set(name, choices);
    this.typed = this.typed.flatMap((own) => (own === old ? (name ?? []) : own));
    this.change(() => {
      this.selected = name ?? this.samples[0]?.name;
    });
  }

  stop(): void {
    this.engine.stop();
    this.isStopped = true;
    for (const [name, entry] of this.summaries) if (!entry.summary) this.summaries.delete(name);
    this.redraw();
  }

  addFiles(files: NewFile[], purpose?: Purpose): Promise<void> {
    return this.changeTables(async () => {
      this.alerts = [];
      const added: TableSpec[] = [];
      for (const file of files) {
        const found = await this.open(file, added, purpose);
        if (!found) return;
        added.push(...found);
      }
      const first = this.tables.length;
      if (added.length === 0 || !(await this.commit([...this.pinnedTables(), ...added]))) return;
      const touched = this.samples.filter((sample) => sample.tables.some((place) => place >= first));
      const isMeasured = (sample: SampleView) => this.tablesOf(sample, "retention", "saved").some((i) => i >= first);
      const measured = touched.find(isMeasured);
      const shown = measured ?? touched[0];
      if (purpose || !shown) return;
      if (this.step !== "report") this.step = measured || this.has(shown, "shrinkage") ? "fit" : "estimate";
      this.select(shown.name);
    });
  }

  /** Changes how a table is read, or with nothing takes it out. */
  editTable(place: number, edit: (table: TableSpec) => TableSpec | undefined): Promise<void> {
    const target = this.tables[place];
    return this.changeTables(async () => {
      const old = this.tables[place];
      if (!old || old.file !== target?.file) return;
      const edited = edit(old);
      if (!(await this.commit(this.tables.flatMap((table, i) => (i === place ? (edited ?? []) : table))))) return;
      this.hasEdits = true;
      const after = edited ? this.samples.filter((sample) => sample.tables.includes(place)) : [];
      const hasOtherPoints =
        old.content === "retention" && OF_POINTS.some((key) => edited?.answers[key] !== old.answers[key]);
      for (const { name } of after) {
        if (hasOtherPoints && this.choicesOf(name).leave_out?.length) {
          this.choices.set(name, { ...this.choicesOf(name), leave_out: [] });
          this.alerts.push(`the table now gives other points for ${name}, so those that you left out were taken back`);
        }
      }
      const shown = after.find((sample) => sample.name === this.selected) ?? after[0];
      if (shown) this.select(shown.name);
    });
  }

  /** The tables, of which one that went to a sample for want of any other stays with it when more arrive. */
  private pinnedTables(): TableSpec[] {
    const pinned = [...this.tables];
    for (const { name, tables, warnings } of this.project.samples) {
      for (const place of tables.length > 1 ? tables : []) {
        const table = pinned[place];
        if (!table || !warnings.some((own) => own.option === "sample" && own.text.startsWith(table.file))) continue;
        pinned[place] = { ...table, answers: { ...table.answers, sample: name } };
      }
    }
    return pinned;
  }

  /** Runs changes in turn, so that each starts from the last one's tables. */
  private changeTables(work: () => Promise<void>): Promise<void> {
    this.isStopped = false;
    this.changes = this.changes.then(work).then(() => {
      for (const name of this.engine.files.keys()) {
        if (!this.tables.some((table) => table.file === name)) this.engine.files.delete(name);
      }
      if (!this.isStopped) this.summarise();
      this.redraw();
    });
    return this.changes;
  }

  /** The tables of a file. There are none if it cannot be opened, and nothing if the work was stopped. */
  private async open(file: NewFile, added: TableSpec[], purpose?: Purpose): Promise<TableSpec[] | undefined> {
    const refuse = (text: string): TableSpec[] => {
      this.alerts.push(text.includes(file.name) ? text : `${file.name}: ${text}`);
      return [];
    };
    const bytes = await file.read().catch(() => undefined);
    if (!bytes) return refuse("it cannot be read; if it is a folder, drop the files in it");
    const isTaken = (name: string) => [...this.tables, ...added].some((table) => table.file === name);
    const held = this.engine.files.get(file.name);
    if (!purpose && held && isTaken(file.name) && isSame(held, bytes)) return refuse("it is open already");
    const name = freeName(file.name, isTaken);
    this.engine.hold(name, bytes);
    const answer = await this.engine.call(this.tables, { op: "open", file: name });
    if (!answer) return undefined;
    if (answer.failure) return refuse(answer.failure.text);
    this.alerts.push(...answer.ok.warnings.map((warning) => warning.text));
    const found = answer.ok.tables.map(({ sheet, content }) => ({ file: name, sheet, content, answers: {} }));
    if (!purpose) return found;
    const meant = found.filter((table) => table.content === purpose.content);
    if (meant.length > 1) return meant;
    return [
      { file: name, sheet: meant[0]?.sheet ?? null, content: purpose.content, answers: { sample: purpose.sample } },
    ];
  }

  private async commit(tables: TableSpec[]): Promise<boolean> {
    const answer = await this.engine.call(tables, { op: "project" });
    if (answer?.failure) this.alerts.push(answer.failure.text);
    if (!answer?.ok) return false;
    const before = this.samples;
    this.tables = tables;
    this.project = answer.ok;
    this.choices = carriedOver(this.choices, before, this.samples);
    const names = new Set(this.samples.map((sample) => sample.name));
    this.materials = this.materials?.filter((name) => names.has(name));
    if (!this.sample) this.selected = this.samples[0]?.name;
    for (const entry of this.summaries.values()) entry.request.abort();
    this.summaries.clear();
    return true;
  }

  /** Asks for the line of each sample that lacks one, or whose choices have changed. */
  private summarise(): void {
    const samples = this.samples;
    for (const { name } of samples.length > 1 ? samples : []) {
      const [known, choices] = [this.summaries.get(name), this.choicesOf(name)];
      if (known?.choices === choices) continue;
      known?.request.abort();
      const request = new AbortController();
      this.summaries.set(name, { choices, request });
      const manner = { isBackground: true, signal: request.signal };
      void this.engine.call(this.tables, { op: "summary", sample: name, choices }, manner).then((answer) => {
        if (!answer || request.signal.aborted) return;
        const failed = { origin: null, aevKpa: null, rmse: null, warnings: 0, hasFailed: true };
        this.summaries.set(name, { choices, request, summary: answer.ok ?? failed });
        this.redrawSoon();
      });
    }
  }

  private redrawSoon(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.redraw();
    }, REDRAW_MS);
  }
}
