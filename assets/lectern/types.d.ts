// What spright/decks/chapters.py writes, and what a host gives a lectern.

/** A MathML element: its tag, attributes, text and children. See spright/decks/formulas.py. */
type Formula = [string, Record<string, string>, string, Formula[]];
type Words = (string | Formula)[];

interface BoardStep {
  /** The caption, where it holds a formula. */
  words?: Words;
  /** The speaker's. */
  notes?: Words;
  /** A title card's title and text. */
  card?: [Words, Words];
}

/** One entry of a lesson. */
interface DeckStop {
  title: string;
  heading: Words;
  note: Words;
  /** Its run in a few words. */
  about: string;
  address: string;
  /** The number that its first step has in the whole view. */
  first: number;
  predict: boolean;
  board: Board;
  /** An exercise's questions. Each takes two steps: the prompt, and the solution. */
  asks: AskData[] | null;
}

/** See spright/web/decks.py. */
interface PlacedStop extends DeckStop {
  index: number;
  /** As the request had it. */
  name: string;
  notices?: string[];
}

interface DeckContents {
  title: string;
  stops: { title: string; card: boolean }[];
}

interface LecternOptions {
  contents: DeckContents;
  /** Stops count from 0. */
  fetchStop(index: number): Promise<DeckStop>;
  palette: Palette;
  glossary: Glossary;
  /** After every change of step or stop. The step counts from the stop's first. */
  onMove?(index: number, step: number): void;
  /** Adds a button to leave by. */
  onLeave?(): void;
}

/** What a slide uses of assets/player.js, beyond what every host does. */
interface SlidePlayer extends SteeredPlayer {
  narration: HTMLElement;
  transport: HTMLElement;
  quiz: { question: unknown };
  timer: number | null;
  drawing: Promise<void>;
  resize(): void;
  draw(): Promise<void>;
}
