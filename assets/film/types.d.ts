// What spright/export/page.py writes, and what assets/export.js makes of it.

/** See `Chapter` in spright/decks/chapters.py. */
interface RecordedPart {
  title: string;
  note: string;
  address: string;
  predict: boolean;
  board: Board;
}

interface Recording {
  title: string;
  /** Whether the banner gives each part's name. */
  named: boolean;
  parts: RecordedPart[];
}

interface ExportedPlayer extends Player {
  recording: Recording;
  part: number;
  panels: (DiagramPanel | { kind: "chart" })[];
  drawing: Promise<void>;
  resize(): void;
}

declare const walkthrough: ExportedPlayer;
