// What spright/lessons/lab/board.py sends with a storyboard.

interface SpectrumAxes {
  /** Left, top, width and height. */
  box: number[];
  /** The value at its top. */
  top: number;
}

interface Editing {
  /** An index in decimal, and its value. */
  terms: [string, number][];
  most: number;
  steps: number;
  wide: SpectrumAxes;
  narrow: SpectrumAxes;
}

interface Edited {
  refusal?: string;
  /** As a link writes it. */
  spectrum?: string;
  isSame?: boolean;
  /** Of the coefficient that was moved or added. */
  key?: string;
}

interface OutcomeData {
  succeeded: boolean;
  headline: string;
  samples: string;
  why: string;
  note: string;
}

interface LuckData {
  tally: string;
  done: boolean;
}

interface LabData {
  outcome: OutcomeData;
  /** The bin that a failure is blamed on, and the step at which to look into it. */
  blamed: [string, number] | null;
  b: number;
  editing: Editing | null;
  luck: LuckData | null;
  /** The values at which each slider stops. These two come only with a view's own answer. */
  ladders: Record<string, string[]>;
  /** The runs of the static site. */
  grid: { names: string[]; rows: string[][]; usual: Params };
}
