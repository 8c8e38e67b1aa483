// What spright/web/homework writes into a printout, and sends to the app.

interface PaperBlank {
  label: string;
  form: BlankData["form"];
  options: string[];
  /** The length of a word to write. */
  bits: number;
}

/** A sheet has the blanks, and the key the rest. */
interface PaperAsk {
  prompt: string;
  blanks?: PaperBlank[];
  /** A blank's label, and what is right in it. */
  answers?: [string, string][];
  solution?: string;
}

interface PaperPart {
  pictures: DiagramData[];
  words: string;
  asks: PaperAsk[];
}

interface PaperProblem {
  title: string;
  /** Only in the key, since the course shows the solution there. */
  address: string;
  parts: PaperPart[];
}

interface Printout {
  sheets: PaperProblem[][];
  isKey: boolean;
  seed: number;
  twoSided: boolean;
  notes: string[];
  palette: Palette;
}

interface HomeworkAnswer {
  /** Each is a whole HTML file. */
  sheets: string;
  key: string;
  notes: string[];
}
