// What the camera needs of an exported lesson beyond a step at rest. See spright/export/studio.py.
/* exported planMotion, picturesReady, altOf, pruneHidden, markChapter */

// In a very short step the motion hurries, so that its result is seen at rest.
const MOST_MOTION_SHARE = 0.6;
// A bitmap is large if it covers this share of its diagram.
const LARGE_BITMAP = 0.05;

/** @param {DiagramPanel} panel */
function movesLargeBitmap({ moving, looks, layout }) {
  return moving.some(([i]) => looks[i].href && looks[i].w * looks[i].h > LARGE_BITMAP * layout.width * layout.height);
}

/**
 * The frames of the step on show that differ from the frame before: the number of each, and how far
 * the motion has come there. A part's first step has no motion.
 * @param {number} rate frames a second @param {number} seconds that the step lasts
 * @param {number} bitmapRate frames a second while a large bitmap changes
 */
async function planMotion(rate, seconds, bitmapRate) {
  const { step, board, panels } = walkthrough;
  const count = step ? Math.round(rate * Math.min(board.motion, MOST_MOTION_SHARE * seconds)) : 1;
  const diagrams = panels.filter((panel) => panel instanceof DiagramPanel);
  await walkthrough.pose(step, 0);
  const moving = diagrams.flatMap((panel) => panel.moving);
  const stride = diagrams.some(movesLargeBitmap) ? Math.round(rate / bitmapRate) : 1;
  /** @param {number} progress */
  const looksAt = (progress) => JSON.stringify(moving.map(([, motion]) => motion(progress)).filter(isShown));
  const poses = [];
  let before = null;
  for (let frame = 0; frame < count; frame += stride) {
    const progress = Math.min(1, (frame + stride) / count);
    const looks = looksAt(progress);
    if (looks !== before) poses.push([frame, progress]);
    before = looks;
  }
  // Nothing differs after the last, so it may as well be the step at rest.
  poses[poses.length - 1][1] = 1;
  return poses;
}

/** Resolves once charts have their final size, and images are decoded. @param {ExportedPlayer} player */
async function picturesReady(player) {
  player.resize();
  await player.drawing;
  // TypeScript's library does not know that an SVG image has `decode`.
  const images = /** @type {any[]} */ ([...player.root.querySelectorAll("image")]);
  await Promise.allSettled(images.map((image) => image.decode()));
}

/** A diagram's description, without the player's word on its keys. @param {Element} plot */
function altOf(plot) {
  const diagrams = walkthrough.panels.filter((panel) => panel instanceof DiagramPanel);
  return diagrams.find((panel) => panel.plot === plot)?.source?.picture.alt;
}

/** Drops the marks of other steps from a copy of a diagram. @param {Element} copy */
function pruneHidden(copy) {
  copy.querySelectorAll("g[display=none]").forEach((mark) => mark.remove());
}

/** A PDF's bookmarks are its headings: one for each part. @param {Element} page @param {ExportedPlayer} player */
function markChapter(page, { recording, part, step }) {
  page.querySelector("h1")?.setAttribute("role", "none");
  if (!step) element("h2", "sp-bookmark", page, recording.parts[part].title);
}
