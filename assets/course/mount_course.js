// Mounts the course in a page of the app; spright/ui/course_page.py is the other half.

/** @typedef {StageData & {part: "all" | "menus" | "reading", view: string}} CourseData */

/** @type {WeakMap<Element, () => void>} */
const mountedCourses = new WeakMap();

/**
 * The course has an address of its own for each view, all within one page of Streamlit's. So
 * Streamlit must neither write to the address bar nor hear of Back and Forward.
 * @param {Course} course @param {AbortSignal} signal
 */
function takeOverHistory(course, signal) {
  const { pushState } = history;
  history.pushState = () => {};
  signal.addEventListener("abort", () => (history.pushState = pushState));
  const onMove = (/** @type {Event} */ event) => {
    event.stopImmediatePropagation();
    course.follow();
  };
  window.addEventListener("popstate", onMove, { capture: true, signal });
}

/** @param {Course} course @param {string} view */
function showReading(course, view) {
  const [stop] = course.path.views(course.address.page, ({ name }) => name === view);
  new Below(course.main, course, course.lifetime.signal).show(stop, null);
}

/** @param {HTMLElement} parent @param {CourseData} data @param {AbortSignal} signal */
async function start(parent, data, signal) {
  const [contents] = await Promise.all([fetch("api/data/contents").then((response) => response.json()), loadStage(data)]);
  if (contents.error) throw new Error(contents.error);
  if (signal.aborted) return;
  parent.querySelector(".sp-starting")?.remove();
  const router = new PathRouter();
  const inCharge = new AbortController();
  // As if Back had led here. Unlike a fresh load, this keeps the session, and with it an upload.
  const handOver = () => {
    inCharge.abort();
    window.dispatchEvent(new PopStateEvent("popstate"));
  };
  const course = new Course(parent, contents, { source: new LiveSource(router.root), router, isDark: () => hasLightText(parent), handOver });
  signal.addEventListener("abort", () => {
    inCharge.abort();
    course.destroy();
  });
  course.root.dataset.part = data.part;
  const show = () => (data.part === "all" ? course.open(course.address) : course.dress(new Address(course.address.page)));
  // Streamlit's menu, or the system, may change the theme.
  let { palette } = course;
  const themes = new MutationObserver(() => palette !== (palette = course.palette) && show());
  themes.observe(parent.closest("[data-testid=stApp]") ?? document.body, { attributeFilter: ["class"] });
  signal.addEventListener("abort", () => themes.disconnect());
  if (data.part === "all") takeOverHistory(course, inCharge.signal);
  if (data.part === "reading") showReading(course, data.view);
  show();
}

/** @param {Component<CourseData>} component */
export default function ({ parentElement: parent, data }) {
  if (mountedCourses.has(parent)) return mountedCourses.get(parent);
  const lifetime = new AbortController();
  const note = Object.assign(document.createElement("p"), { className: "sp-starting", textContent: "Loading…" });
  parent.append(note);
  mountedCourses.set(parent, () => {
    mountedCourses.delete(parent);
    lifetime.abort();
    note.remove();
  });
  start(parent, data, lifetime.signal).catch(() => (note.textContent = "The course could not be loaded. Reload the page to try again."));
  return mountedCourses.get(parent);
}
