// Mounts the player as a Streamlit component; spright/ui/player.py is the other half.

const REPORT_AFTER_MS = 800;
const DOWNLOAD_MS = 10000;
const LEAST_HEIGHT = 400;
const mounted = new WeakMap();

// The main player takes what is left of the first screen, so that its transport is in view.
function fitToScreen({ host }) {
  if (window.matchMedia("(max-width: 640px)").matches) return host.style.removeProperty("height");
  const scrolled = host.closest("[data-testid=stMain]")?.scrollTop ?? 0;
  const room = window.innerHeight - host.getBoundingClientRect().top - scrolled - 10;
  host.style.height = `${Math.round(Math.max(LEAST_HEIGHT, Math.min(room, 1000)))}px`;
}

function writeStep(step) {
  const search = location.search.replace(/([?&]step=)[^&]*/, `$1${step}`);
  try {
    history.replaceState(history.state, "", location.pathname + search);
  } catch {
    // Safari limits how often this may be done; the report to the server writes it too.
  }
}

function create(parent) {
  const state = { host: parent.appendChild(document.createElement("div")) };
  state.host.className = "sp-host";
  state.refit = () => fitToScreen(state);
  window.addEventListener("resize", state.refit);
  // A report sent just after a click elsewhere would interrupt the server's answer to that click.
  state.flush = ({ target }) => {
    if (target.closest?.("a")) clearTimeout(state.report);
    // The update that a report causes would replace the very file that is being asked for.
    else if (target.closest?.("[data-testid=stDownloadButton]")) state.postpone?.();
    else if (!state.host.contains(target)) state.unreported?.();
  };
  document.addEventListener("pointerdown", state.flush, true);
  state.above = new ResizeObserver(() => requestAnimationFrame(state.refit));
  state.above.observe(parent.closest("[data-testid=stMainBlockContainer]") ?? document.body);
  mounted.set(parent, state);
  return state;
}

function update(state, { data, setTriggerValue }) {
  const player = (state.player ??= new Player(state.host));
  const cancelReport = () => {
    clearTimeout(state.report);
    state.unreported = null;
  };
  const tell = (event) => {
    cancelReport();
    setTriggerValue("event", { step: player.step, cue: data.cue, ...event });
  };
  const onStep = (step) => {
    writeStep(step);
    cancelReport();
    state.unreported = () => tell({});
    state.report = setTimeout(state.unreported, REPORT_AFTER_MS);
  };
  state.postpone = () => {
    clearTimeout(state.report);
    if (state.unreported) state.report = setTimeout(state.unreported, DOWNLOAD_MS);
  };
  // The server's step counts only when its cue is new; otherwise it is an echo of an older report.
  const cued = data.cue !== state.cue;
  const ahead = cued && data.follows && player.board && player.step !== data.step;
  if (cued) cancelReport();
  const board = data.board === state.text ? player.board : JSON.parse(data.board);
  state.text = data.board;
  state.cue = data.cue;
  player.load(board, {
    palette: paletteOf(state.host, data),
    glossary: data.glossary,
    scale: data.scale,
    seconds: board.seconds ?? 2,
    step: cued && !ahead ? data.step : player.step,
    keys: true,
    onStep,
    onOverrun: data.overruns ? (overrun) => tell({ overrun }) : null,
  });
  const toolbar = document.querySelector(".st-key-toolbar")?.parentElement ?? null;
  if (cued) revealTab(toolbar, ".st-key-control_view [aria-checked=true]");
  if (ahead) onStep(player.step);
}

export default function (component) {
  const parent = component.parentElement;
  const state = mounted.get(parent) ?? create(parent);
  state.refit();
  loadStage(component.data).then(
    () => mounted.get(parent) === state && update(state, component),
    (error) => (state.host.textContent = error.message),
  );
  return () => {
    mounted.delete(parent);
    clearTimeout(state.report);
    window.removeEventListener("resize", state.refit);
    document.removeEventListener("pointerdown", state.flush, true);
    state.above.disconnect();
    state.player?.destroy();
    state.host.remove();
  };
}
