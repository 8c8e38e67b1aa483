// What the Record page keeps, and what spright/web/record.py answers. docs/recording.md has both formats.

type ByStep = Record<string, string>;

/** As in a lesson file. */
interface FiledEntry {
  view?: string;
  card?: string;
  heading?: string;
  note?: string;
  steps?: string;
  captions?: ByStep;
  speaker_notes?: ByStep;
  voices?: ByStep;
}

/** A change finds its entry by `id`, wherever that has been moved meanwhile. */
interface KeptEntry extends FiledEntry {
  id: string;
}

/** All of a lesson file but its audio. */
interface LessonOutline<Entry = FiledEntry> {
  format: string;
  version: number;
  title: string;
  theme: string;
  seconds: number | "auto";
  entries: Entry[];
  set_aside?: Entry[];
}

interface KeptLesson extends LessonOutline<KeptEntry> {
  set_aside: KeptEntry[];
  /** A lesson file holds it as it is. */
  filed: boolean;
}

interface KeptLessons {
  version: number;
  revision: string;
  /** The open one first. */
  lessons: KeptLesson[];
  /** How long each kept voice lasts. */
  voices: Record<string, number>;
}

/** One step's share of a take, until the server has made a voice of it. */
interface TakePart {
  take: string;
  entry: KeptEntry;
  step: number;
  /** For messages. */
  where: string;
  rate: number;
  state: "open" | "ended" | "dropped";
}

/** One transaction. To set `undefined` is to delete. */
interface Ledger {
  get(key: string): Promise<any>;
  keys(prefix: string): Promise<string[]>;
  set(key: string, value: unknown): void;
}

interface RecordLimits {
  entries: number;
  heading: number;
  note: number;
  caption: number;
  speakerNotes: number;
  pace: Point;
  voiceMinutes: number;
  voiceSeconds: number;
  soundBytes: number;
  fileBytes: number;
}

interface RecordOffers {
  limits: RecordLimits;
  soundKinds: string;
  /** With a title and an address for each view and exercise. */
  pages: { title: string; views: [string, string][]; exercises: [string, string][] }[];
  blank: LessonOutline;
  shipped: Record<string, LessonOutline>;
  themes: Record<string, Palette>;
  glossary: Glossary;
}

interface EntrySummary {
  title: string;
  about: string;
  first: number;
  /** Of each step that is shown, were it silent. */
  seconds: number[];
  /** The app's own, for every step of the whole view. */
  captions: string[];
}

type RecordData = StageData & { received: [string, number] };

interface Window {
  sprightStorage?: BrowserStorage;
}

// The scope of an audio worklet.
declare const sampleRate: number;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: new () => AudioWorkletProcessor): void;
