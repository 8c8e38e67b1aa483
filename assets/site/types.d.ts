// What spright/export/site/catalogue.py writes. A board, reading, task or stop is the name of a data file.

interface SiteSetting {
  /** Empty for one that only a link in the prose leads to. */
  title: string;
  about: string;
  notice: string;
  start: number;
  board: string;
  predicting: string | false;
}

interface SiteView {
  name: string;
  title: string;
  listed: boolean;
  question: string;
  reading: string;
  settings: SiteSetting[];
}

interface SiteLesson {
  title: string;
  views: SiteView[];
  exercises: Record<string, string[]>;
}

interface SiteContents {
  sections: [string, string[]][];
  lessons: Record<string, SiteLesson>;
  decks: Record<string, { title: string; stops: string[] }>;
  themes: Record<string, Palette>;
  glossary: Glossary;
}

/** See `Chapter` in spright/decks/chapters.py. */
interface SiteStop {
  title: string;
  question: string;
  about: string;
  note: string;
  predict: boolean;
  board: Board;
}
