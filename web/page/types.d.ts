// The JSON of `barline pipe` and of the commands, as far as the page reads it. docs/json.md has all of it.

export type Options = Record<string, string>;
export type Diagnostic = {
  code: string;
  message: string;
  option?: string | null;
  position?: number;
  severity?: "error" | "warning";
  /** Only a doubt has it. */
  accepted?: boolean;
};
export type Rect = { x: number; y: number; width: number; height: number };

export type Lifetime = "title" | "file" | "press";

/** What a file is to meet. */
export type Order = {
  numbers: Accepted[];
  /** What has to be put right before anything is done. */
  faults: Diagnostic[];
  /** If there is one, the numbers are those of the file's row in it. */
  list?: File;
  reading?: Options;
  /** The options of the title, of the press, of placing and of verifying. */
  printed: Options;
  press: Options;
  where: Options;
  checks: Options;
  font?: File;
  /** The page's words for options. */
  names: Options;
};

export type Choices = { replace?: boolean; keep?: boolean; move?: boolean; mend?: boolean; asText?: boolean };

/** How a file stands against its order. */
export type Result = {
  /** Whether `file` may be printed. */
  ok: boolean;
  file?: File;
  symbols: Verified[];
  errors: Diagnostic[];
  warnings: Diagnostic[];
  /** In sentences. */
  changes: string[];
  proof?: Blob | null;
  pieces?: Figures[];
  before?: Verified[];
  /** What would come of putting it right. */
  fix?: Result;
};

export type Change = Pick<Verified, "page" | "magnification"> &
  Partial<Pick<Figures, "replaced" | "replaced_gtins" | "left_as_it_was">>;

/** What the view for one cover shows. */
export type Subject = {
  job: import("./job.js").Job;
  /** Nothing while it is being typed. */
  order: () => Order | undefined;
  /** Faults of the settings, which may stand far from the cover. */
  remarks: () => Diagnostic[];
  askForNumber: string;
  /** Whether it is put right unasked. */
  mends?: boolean;
  /** For its download's name. Without it, it is not saved by itself. */
  nameOf?: () => string;
};

export type Field = {
  name: string;
  lifetime: Lifetime;
  type: "text" | "choice" | "switch" | "ink" | "file";
  label: string;
  hint: string;
  default: string;
  unit: string;
  choices: { value: string; label: string }[];
  /** Whether its value is printed as a line beside the number. */
  printed: boolean;
};

export type Figures = {
  path: string;
  width_mm: number;
  height_mm: number;
  module_mm: number | null;
  magnification: number | null;
  bar_height_mm: number | null;
  bwr_mm: number | null;
  dpi: number | null;
  page: number;
  x_mm: number;
  y_mm: number;
  replaced: boolean;
  replaced_gtins: string[];
  left_as_it_was: boolean;
};

export type Request = {
  number?: string;
  options?: Options;
  option_names?: Record<string, string>;
  format?: string;
  action?: "describe" | "inks" | "read-preset" | "write-preset";
  name?: string;
  data?: string;
  more_numbers?: string[];
  names?: string[];
  sizes?: number[];
  rows?: number[];
  closeups?: boolean;
};

export type Refusal = { ok: false; error: Diagnostic; input?: string; skipped?: boolean; warnings?: undefined };
export type Accepted = {
  ok: true;
  input: string;
  ismn?: string;
  isbn?: string;
  issn?: string;
  upc?: string;
  variant?: string;
  gtin: string;
  addon?: string;
  qualifier: string;
  warnings: Diagnostic[];
  files: Figures[];
  /** Of placing, in its first answer: what was found on the result, and the proof in base64. */
  verdict?: Verified[];
  proof?: string;
  data: string;
};
export type Answer = Accepted | Refusal;
export type Row = Answer & { row: number; title: string; sheet?: string | null; column?: string | null };

export type Description = { options: Field[]; tasks?: Record<string, Field[]>; upload_bytes?: number };
export type InkLook = { rgb: number[]; red_light: number };

export type Verified = {
  ok: boolean;
  page: number | null;
  gtin: string | null;
  addon: string | null;
  frame: Rect | null;
  magnification: number | null;
  bar_height_mm: number | null;
  inks: string[];
  grade: number | null;
  grade_letter: string | null;
  lettering?: string | null;
  caption?: string | null;
  caption_found?: boolean | null;
  type_size_pt?: number;
  compared?: Options | null;
  findings: Diagnostic[];
  error?: Diagnostic;
  /** A PNG, in base64. */
  closeup?: string;
  mended?: boolean;
  warnings?: Diagnostic[];
};

export type Pair = {
  numbers: Accepted[];
  place: string;
  title: string;
  error: Diagnostic | null;
  warnings: Diagnostic[];
};
export type Pairs = { columns: string[]; files: Pair[]; match?: string; others?: number };

export type Picture = {
  page: number;
  pages: number;
  pdf: boolean;
  trim: Rect;
  trim_from: string | null;
  /** In fractions of the trim, from the left. */
  folds: number[];
  width_mm: number | null;
  height_mm: number | null;
};

/** All that the Barcode task needs of its home. It answers as `barline pipe` does, and never rejects. */
export type Ask = <T = Accepted>(request: Request, font?: File) => Promise<(T & { ok: true }) | Refusal>;

/** Sends a request to a route of docs/routes.md. */
export type Post = (route: string, body: Blob | string, signal?: AbortSignal) => Promise<Response>;

export type Outcome<T> = {
  results: T[];
  notes: string[];
  warnings: Diagnostic[];
  errors: Diagnostic[];
  /** The file that the command wrote. */
  file: Blob | null;
  readings?: { encoding: string; text: string }[];
  outlines?: Rect[];
};

export type Work = { request?: Request; font?: File; file?: File; list?: File };

/** What a number or a catalogue gives to a request for stickers. */
export type Source = { file?: File; request: Request; words: string };

/** For steps that a Runner can cancel. */
export type Session = {
  /** Without words for what it is doing, it shows no progress. */
  run: <T>(doing: string, task: string, work: Work) => Promise<Outcome<T>>;
  wait: <T>(promise: Promise<T>) => Promise<T>;
  /** Waits a moment, in which the user may type on. */
  settle: () => Promise<unknown>;
  show: (doing: string, done?: number, total?: number) => void;
};

export type Tabs = { current: () => Task; choose: (task: Task) => void };

export type Task = {
  name: string;
  stage: HTMLElement;
  controls?: HTMLElement;
  /** Of the page around it. A fixed stage stays in view while the fields scroll. */
  needs: () => ("number" | "press" | "fixed stage")[];
  /** The number or a setting may have changed, or the task has come into view. */
  update: () => void;
  /** Files were dropped on the page. */
  take?: (files: File[], subfolders: string[]) => void;
  wantsList?: () => boolean;
};
