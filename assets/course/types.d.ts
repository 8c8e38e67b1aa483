// What spright/web sends, and what a widget or a screen can rely on.

type Params = Record<string, string>;
/** New values of a link's parameters. Null removes one. */
type Changes = Record<string, string | number | null>;

/** Where answers come from: the server, or files that were computed beforehand. */
interface Source {
  readonly live: boolean;
  /** `path` is like "view/peeling". It rejects with an Error whose message is for the visitor. */
  get(path: string, params?: Params, signal?: AbortSignal): Promise<any>;
  has(path: string, params?: Params): boolean;
  /** For a visitor's own data, which nothing keeps. See `PRIVATE` in spright/web/answers.py. */
  send(name: string, body: Blob | string, params?: Params, signal?: AbortSignal): Promise<any>;
}

/** See spright/web/controls.py. */
interface ControlData {
  name: string;
  label: string;
  help: string;
  menu: string;
  form: "number" | "slider" | "choice" | "tabs" | "flag" | "text";
  /** A value and its title. */
  options: [string, string][];
  span: Point;
  whole: boolean;
  /** It may be left empty, which a link writes as "auto". */
  auto: boolean;
  resets: string[];
  step: StepAfter;
}

/** Where a change leads: the board's opening step, the same number, or the same tick. */
type StepAfter = "start" | "same" | "moment";

interface ActionData {
  label: string;
  help: string;
  menu: string;
  onward: boolean;
  notice: string;
  /** Null greys it out. */
  address: string | null;
}

/** See spright/web/views.py. */
interface ViewAnswer {
  page: string;
  view: string;
  /** All spelled out. */
  params: Params;
  question: string;
  opening: string;
  notices: string[];
  onExample: boolean;
  board: Board;
  start: number;
  controls: ControlData[];
  /** The shared settings that act on it. */
  settings: ControlData[];
  actions: ActionData[];
  /** A title and an address. */
  presets: [string, string][];
  widget: string;
  picks: boolean;
  predicts: boolean;
  /** The address of this run in the lab, if it is a view of a run. */
  lab: string;
  /** For a link into the tour: the address of the path's view that it stands for. */
  tour: string;
  /** Set in place of all else, where the answer is on another page. */
  elsewhere?: string;
}

interface ViewEntry {
  name: string;
  title: string;
  question: string;
  core: number;
  listed: boolean;
}

interface LessonEntry {
  title: string;
  question: string;
  minutes: number;
  views: ViewEntry[];
  exercises: { name: string; title: string }[];
}

/** See spright/web/contents.py. */
interface Contents {
  lessons: Record<string, LessonEntry>;
  /** The pages of the path's lessons, after Home. */
  course: string[];
  further: string[];
  /** Pages that Streamlit draws itself. */
  served: string[];
  /** For the Teach menu: a title and an address. */
  teaching: [string, string][];
  scenarios: [string, string][];
  /** How many of each exercise there are, counted from 0. */
  instances: number;
  themes: Record<string, Palette>;
  glossary: Glossary;
  /** On the site: what `setting=N` stands for, by "page/view". */
  numbered?: Record<string, string[]>;
}

interface ReadingData {
  body: string;
  ending: string;
  paper: string;
}

/** One view or exercise. */
interface Stop {
  page: string;
  view?: string;
  exercise?: string;
  title: string;
  /** Progress is stored under it. */
  key: string;
}

interface Manner {
  /** The setting or parameter that a person moved: it is held if the others have to give way. */
  moved?: string;
  step?: StepAfter;
  /** Marks move to their new state. */
  glide?: boolean;
}

/** What a widget is given. */
interface WidgetHost {
  readonly course: Course;
  readonly source: Source;
  readonly player: Player;
  /** An empty element between the heading and the player, the widget's own. */
  readonly tools: HTMLElement;
  /** The one on show. */
  readonly answer: ViewAnswer;
  /** The answer's, with what has been kept or asked for since. */
  readonly params: Params;
  /** Shows the view with these changes. One request is in flight at a time, and the last wins. */
  change(changes: Changes, manner?: Manner): Promise<void>;
  /** Notes in the link what the browser already shows. Later requests carry it too. */
  keep(changes: Changes): void;
  /** Shows a board that has no address, until the next change. */
  play(board: Board, options?: Partial<PlayerOptions>): Promise<void>;
}

/** Made when its view opens, with `host.answer` set, before the board is loaded. */
interface Widget {
  /** Laid over the player's options at each load. */
  options?: Partial<PlayerOptions>;
  /** The course then draws no Settings, controls or note of change. */
  ownControls?: boolean;
  /** Asks for a change in its own way. */
  fetch?(params: Params, signal: AbortSignal): Promise<ViewAnswer>;
  /** After each answer has been given to the player, the first included. */
  shown?(answer: ViewAnswer): void;
  destroy?(): void;
}

/** It fills `course.main`, and lives for as long as addresses match it. */
interface CourseScreen {
  /** Also called again for the same address, when the theme changes. */
  open(address: Address): Promise<void>;
  destroy(): void;
}

interface ScreenKind {
  matches(address: Address): boolean;
  make(course: Course): CourseScreen;
}

/** Where progress is kept. */
interface Keeper {
  getItem(key: string): string | null;
  setItem(key: string, value: string): void;
}

interface Router {
  read(): Address;
  href(address: Address): string;
  write(address: Address, replace: boolean): void;
}

/** What differs between the app and the site. */
interface CourseHost {
  source: Source;
  router: Router;
  isDark(): boolean;
  progress?: Progress;
  /** Lets Streamlit show what the address bar has. */
  handOver?(): void;
}
