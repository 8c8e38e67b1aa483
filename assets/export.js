// An exported lesson. The recording is written by spright/export/page.py.

const recording = JSON.parse(document.getElementById("recording").textContent);
document.documentElement.style.colorScheme = recording.theme;
// Plotly measures its text once, so the fonts must be there first.
const fontsReady = Promise.allSettled([...document.fonts].map((font) => font.load()));

// The place is kept after "#", so that a reload returns to it.
function keepPlace(index, step) {
  try {
    history.replaceState(null, "", `#stop=${index + 1}&step=${step}`);
  } catch {
    // A sandboxed frame has no address of its own, and Safari limits how often this may be done.
  }
}

function present() {
  const { contents, stops, palette, glossary } = recording;
  const fetchStop = async (index) => stops[index];
  const lectern = new Lectern(document.body, { contents, fetchStop, palette, glossary, onMove: keepPlace });
  const open = () => {
    const [, stop = 1, step = 0] = location.hash.match(/^#stop=(\d+)(?:&step=(\d+))?/) ?? [];
    lectern.open(lectern.has(stop - 1) ? stop - 1 : 0, Number(step));
  };
  window.addEventListener("hashchange", open);
  fontsReady.then(open);
  return lectern;
}

const lectern = recording.live ? present() : null;
