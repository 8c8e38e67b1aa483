// What assets/export.js and assets/export_frames.js provide.

/** See spright/export/page.py. */
declare const recording: { contents: DeckContents; stops: Stop[]; palette: Palette };
/** The slide before the camera, and the index of its stop. */
declare const film: { slide: Slide; part: number };

/** What moves, and how far it has come: the step's own motion, or its act being done. */
type Pose = ["step" | "act", number];
