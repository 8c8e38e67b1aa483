// Presents the lesson of the Record page; spright/ui/record_present.py is the other half.

/** @typedef {{outline: string, voices: [number, string, number][]}} OwnEntry each voice's step, address and seconds */
/** @typedef {StageData & {themes: Record<string, Palette>, glossary: Glossary, contents: DeckContents, entries: OwnEntry[], position: number, step: number}} PresentData */

/** @type {WeakMap<Element, () => void>} */
const mountedLecterns = new WeakMap();

/** @param {Source} source @param {OwnEntry} entry @returns {Promise<DeckStop>} */
async function ownStop(source, { outline, voices }) {
  const stop = await source.send("stop", outline);
  for (const [step, audio, seconds] of voices) Object.assign(stop.board.steps[step], { audio, seconds });
  return stop;
}

/** @param {Component<PresentData>} component */
function presentLesson({ parentElement: parent, data, setTriggerValue }) {
  const router = new PathRouter();
  const source = new LiveSource(router.root);
  /** @type {Lectern} */
  const lectern = new Lectern(document.body, {
    contents: data.contents,
    fetchStop: (index) => ownStop(source, data.entries[index]),
    palette: paletteOf(parent, data),
    glossary: data.glossary,
    // The server hears nothing until the end, so that a press never waits for it.
    onMove: () => router.write(router.read().with(place()), true),
    onLeave: () => setTriggerValue("leave", place()),
  });
  const place = () => ({ entry: Math.max(0, lectern.index) + 1, step: (lectern.slide.stop?.first ?? 0) + lectern.player.step });
  new LecternSettings(lectern, source);
  lectern.open(data.position, data.step);
  return lectern;
}

/** @param {Component<PresentData>} component */
export default function (component) {
  const parent = component.parentElement;
  if (mountedLecterns.has(parent)) return mountedLecterns.get(parent);
  const presenting = loadStage(component.data).then(() => presentLesson(component));
  presenting.catch((error) => (parent.textContent = error.message));
  mountedLecterns.set(parent, () => {
    mountedLecterns.delete(parent);
    presenting.then((lectern) => lectern.destroy(), () => {});
  });
  return mountedLecterns.get(parent);
}
