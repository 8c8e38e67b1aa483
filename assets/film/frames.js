// What the camera needs of an exported lesson beyond a step at rest. See spright/export/studio.py.
/* exported planMotion, poseAt, picturesReady, altOf, pruneHidden, markChapter */

// In a very short step the motion hurries, so that its result is seen at rest.
const MOST_MOTION_SHARE = 0.6;
// An act is done once this share of its step has passed, which leaves time to read it and its answer.
const ACT_BEGINS = 0.6;
const ACT_SECONDS = 1.4;
// A bitmap is large if it covers this share of its diagram.
const LARGE_BITMAP = 0.05;

/** @param {DiagramPanel} panel */
function movesLargeBitmap({ moving, looks, layout }) {
  return moving.some(([i]) => looks[i].href && looks[i].w * looks[i].h > LARGE_BITMAP * layout.width * layout.height);
}

/**
 * The frames of the step on show that differ from the frame before: the number of each, and its pose.
 * A part's first step has no motion.
 * @param {number} rate frames a second @param {number} seconds that the step lasts
 * @param {number} bitmapRate frames a second while a large bitmap changes
 */
async function planMotion(rate, seconds, bitmapRate) {
  const { player } = film.slide;
  const { step, board } = player;
  const acts = !!board.steps[step].act;
  const mostSeconds = (acts ? ACT_BEGINS : 1) * MOST_MOTION_SHARE * seconds;
  const count = step ? Math.max(1, Math.round(rate * Math.min(board.motion, mostSeconds))) : 1;
  await player.pose(step, 0);
  const moving = diagramsOnFilm().flatMap((panel) => panel.moving);
  const stride = diagramsOnFilm().some(movesLargeBitmap) ? Math.round(rate / bitmapRate) : 1;
  /** @param {number} progress */
  const looksAt = (progress) => JSON.stringify(moving.map(([, motion]) => motion(progress)).filter(isShown));
  /** @type {[number, Pose][]} */
  const poses = [];
  let before = null;
  for (let frame = 0; frame < count; frame += stride) {
    const progress = Math.min(1, (frame + stride) / count);
    const looks = looksAt(progress);
    if (looks !== before) poses.push([frame, ["step", progress]]);
    before = looks;
  }
  // Nothing differs after the last, so it may as well be the step at rest.
  poses[poses.length - 1][1] = ["step", 1];
  return acts ? [...poses, ...planAct(rate, seconds)] : poses;
}

/** @param {number} rate @param {number} seconds @returns {[number, Pose][]} */
function planAct(rate, seconds) {
  const start = Math.ceil(rate * ACT_BEGINS * seconds);
  const count = Math.max(1, Math.floor(rate * Math.min(ACT_SECONDS, (1 - ACT_BEGINS) * MOST_MOTION_SHARE * seconds)));
  return Array.from({ length: count }, (_, frame) => [start + frame, ["act", (frame + 1) / count]]);
}

/** @param {Pose} pose */
function poseAt([moving, progress]) {
  const { player } = film.slide;
  return moving === "act" ? player.demonstrate(progress) : player.pose(player.step, progress);
}

function diagramsOnFilm() {
  return film.slide.player.panels.filter((panel) => panel instanceof DiagramPanel);
}

/** Resolves once charts have their final size, and images are decoded. @param {SlidePlayer} player */
async function picturesReady(player) {
  player.resize();
  await player.drawing;
  // TypeScript's library does not know that an SVG image has `decode`.
  const images = /** @type {any[]} */ ([...player.root.querySelectorAll("image")]);
  await Promise.allSettled(images.map((image) => image.decode()));
}

/** A diagram's description, without the player's word on its keys. @param {Element} plot */
function altOf(plot) {
  return diagramsOnFilm().find((panel) => panel.plot === plot)?.source?.picture.alt;
}

/** Drops the marks of other steps from a copy of a diagram. @param {Element} copy */
function pruneHidden(copy) {
  copy.querySelectorAll("g[display=none]").forEach((mark) => mark.remove());
}

/** A PDF's bookmarks are its headings: one for each part. @param {Element} page */
function markChapter(page) {
  page.querySelector("h1")?.setAttribute("role", "none");
  if (!film.slide.player.step) element("h2", "sp-bookmark", page, recording.stops[film.part].title);
}
