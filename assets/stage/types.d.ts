// The data that Python sends, and what the scripts in assets/ itself provide.

type Palette = Record<string, string>;
type Point = [number, number];
/** A pattern and its definition. */
type Glossary = [string, string][];

/** See `Look` and `Traits` in spright/stage/diagram.py. */
interface Look {
  shape: string;
  x: number;
  y: number;
  x2: number;
  y2: number;
  dx: number;
  dy: number;
  w: number;
  h: number;
  size: number;
  round: number;
  fill: string;
  stroke: string;
  width: number;
  opacity: number;
  color: string;
  font: number;
  anchor: string;
  angle: number;
  dash?: boolean;
  arrow?: boolean;
  crossed?: boolean;
  means?: string;
  hidden?: boolean;
  text?: string;
  bold?: boolean;
  mono?: boolean;
  halo?: boolean;
  tip?: string;
  pick?: string;
  when?: Point;
  key?: string;
  link?: [string, string];
  peek?: boolean;
  drag?: Point;
  d?: string;
  href?: string;
  route?: Point[];
  arrives?: number;
}

interface Layout {
  width: number;
  height: number;
  ties: [string, string, number, number][];
  look: number[];
  looks: Partial<Look>[];
  changes: [number, number, number][][];
  /** A try's name, a mark, and its look meanwhile. */
  tries: [string, number, number][];
  [column: string]: any;
}

interface DiagramData {
  kind: "diagram";
  title: string;
  alt: string;
  wide: Layout;
  narrow: Partial<Layout>;
}

interface Painter {
  node: SVGSVGElement | HTMLCanvasElement;
  paint(index: number, look: Look): void;
  flush(): void;
  resize(): void;
}

interface DialData {
  parameter: string;
  label: string;
  values: string[];
  frames: Board;
  position: number;
  reading: string;
}

interface ActData {
  prompt: string;
  picks: string[];
  /** A name, whether it is right, and why. */
  tries: [string, boolean, string][];
  slider: string;
  choose: number;
  otherwise: string;
}

interface CloseupData {
  of: string;
  life: [number, number];
  picture: DiagramData;
  captions: string[];
}

/** One object for a whole drag. Its points are in the diagram's units. */
interface Drag {
  panel: DiagramPanel;
  key: string;
  from: Point;
  to: Point;
  done?: boolean;
  removed?: boolean;
}

interface BoardStep {
  subject?: [string, number] | null;
  caption: string;
  invitation: string;
  sideFirst?: boolean;
  tick: number;
  line: number | null;
  facts: [string, string][];
  question: unknown;
  act?: ActData | null;
  /** In a lesson: how long the step lasts, and its voice as a data: address. */
  seconds?: number;
  audio?: string;
}

/** See spright/stage/storyboard.py. */
interface Board {
  title: string;
  pictures: (DiagramData | { kind: "chart"; title: string; alt: string })[];
  steps: BoardStep[];
  code: string[];
  pickLabel: string;
  dial: DialData | null;
  terms: boolean;
  motion: number;
  /** Left, top, width and height of each panel, as shares of the stage. */
  places?: number[][];
  large?: number | null;
  closeups?: { panel: number; ready: CloseupData[]; held: string; start: number | null } | null;
  /** For the view's widget. */
  data?: any;
  /** Play goes on past its end, through `onOverrun`. */
  runsOn?: boolean;
}

interface BlankData {
  label: string;
  form: "choice" | "bits" | "number" | "selection";
  options: string[];
  otherwise: string;
  answers: Record<string, number>;
  reasons: [boolean, string][];
}

interface AskData {
  prompt: string;
  blanks: BlankData[];
  hint: string;
  solution: string;
  step: number;
  solvedStep: number;
}

interface TaskData {
  board: Board;
  asks: AskData[];
}

interface PracticeOptions {
  palette: Palette;
  glossary?: Glossary;
  scale?: number;
  /** `solved` if no solution had to be shown. */
  onFinish?: (solved: boolean) => void;
  onAnother?: (finished: boolean) => void;
}

interface PlayerOptions {
  palette: Palette;
  glossary?: Glossary;
  scale?: number;
  step?: number;
  seconds?: number;
  predict?: boolean;
  /** Take the page's keys, and tell a screen reader each step. */
  keys?: boolean;
  /** No transport: the host chooses the step. */
  bare?: boolean;
  /** SVG however many marks there are. */
  vector?: boolean;
  onStep?: ((step: number) => void) | null;
  onPick?: ((label: string) => void) | null;
  onTry?: ((right: boolean) => void) | null;
  /** Writes a step's caption, where that is more than plain text. Returns whether it did. */
  write?: (node: HTMLElement, step: BoardStep) => boolean;
  onDial?: ((value: string) => void) | null;
  /** The board is another state of the one on show: marks move there, and playing goes on. */
  glide?: boolean;
  onDrag?: ((drag: Drag) => void) | null;
  onEnlarge?: (panel: number | null) => void;
  /** The thing held, or "", and the close-up's own step unless it is the last. */
  onCloseup?: (held: string, position: number | null) => void;
  fetchCloseup?: ((pick: string, tick: number) => Promise<CloseupData | null>) | null;
  onOverrun?: ((direction: number) => void) | null;
}

declare class Player {
  constructor(parent: Element);
  root: HTMLElement;
  caption: HTMLElement;
  board: Board;
  options: PlayerOptions;
  step: number;
  readonly last: number;
  /** The pictures, in words. */
  readonly description: string;
  buttons: Record<string, HTMLButtonElement>;
  pointer: Pointer;
  act: Act;
  tip: Tip;
  grid: Grid;
  closeups: Closeups;
  /** The list that stands in for a click. */
  pickBox: HTMLElement;
  /** The row of the transport, to which a host may add. */
  bar: HTMLElement;
  panels: Partial<DiagramPanel>[];
  load(board: Board, options: PlayerOptions): Promise<void>;
  replace(panel: number, picture: DiagramData): void;
  show(step: number, animate?: boolean): Promise<void>;
  /** The frame at this share of the motion that leads into a step. */
  pose(step: number, progress: number): Promise<void>;
  /** The frame at this share of the step's act being done. */
  demonstrate(progress: number): Promise<void>;
  move(direction: number): void;
  jump(step: number): void;
  pause(): void;
  destroy(): void;
}

declare function setIcon(button: HTMLElement, name: string): void;

declare function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className?: string,
  parent?: Element | null,
  text?: string,
): HTMLElementTagNameMap[Tag];

interface Window {
  /** A host that does not load Plotly beforehand provides this; the first chart calls it. */
  fetchPlotly?: () => Promise<unknown>;
  sprightFiles?: Map<string, Promise<unknown>>;
}

/** What Streamlit hands to a component. */
interface Component<Data> {
  parentElement: HTMLElement;
  data: Data;
  setTriggerValue(name: string, value: unknown): void;
}

/** What spright/ui/component.py adds to the data of every component. */
interface StageData {
  files: string[];
  plotly: string;
}
