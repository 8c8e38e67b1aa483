// Mounts the reading as a Streamlit component; spright/ui/reading.py is the other half.

// A request is lost if another update of the page overtakes it, so it is sent again.
const ASK_AGAIN_MS = 2500;

/** @typedef {StageData & {reading: ReadingData, task: {request: string, json: string} | null}} Data */
/** @typedef {{component: Component<Data>, shows?: string, reading?: Reading, timer?: number, deliver?: () => void}} State */

/** @type {WeakMap<Element, State>} */
const readings = new WeakMap();

/** @param {State} state @param {string} name @param {number} number @returns {Promise<TaskData>} */
function fetchTask(state, name, number) {
  const request = `${name} ${number}`;
  const ask = () => state.component.setTriggerValue("request", request);
  clearInterval(state.timer);
  state.timer = window.setInterval(ask, ASK_AGAIN_MS);
  return new Promise((resolve) => {
    state.deliver = () => {
      const { task } = state.component.data;
      if (task?.request !== request) return;
      clearInterval(state.timer);
      resolve(JSON.parse(task.json));
    };
    state.deliver();
    if (state.component.data.task?.request !== request) ask();
  });
}

/** @param {State} state */
function refresh(state) {
  const { parentElement, data } = state.component;
  const palette = paletteOf(parentElement, data);
  const shows = JSON.stringify([data.reading, palette.paper]);
  state.deliver?.();
  if (shows === state.shows) return;
  state.shows = shows;
  state.reading?.destroy();
  state.reading = new Reading(parentElement, data.reading, {
    palette,
    glossary: data.glossary,
    fetchTask: (name, number) => fetchTask(state, name, number),
  });
}

/** @param {Component<Data>} component */
export default function (component) {
  const parent = component.parentElement;
  const state = Object.assign(readings.get(parent) ?? {}, { component });
  readings.set(parent, state);
  loadStage(component.data).then(
    () => readings.get(parent) === state && refresh(state),
    (error) => (parent.textContent = error.message),
  );
  return () => {
    const { timer, reading } = readings.get(parent) ?? {};
    clearInterval(timer);
    reading?.destroy();
    readings.delete(parent);
  };
}
