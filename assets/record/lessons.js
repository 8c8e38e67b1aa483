// Changes to the kept lessons. None of them loses a teacher's words or voice.
/* exported keptLesson, lessonName, entryWithId, setWords, removeEntry, openLesson, keepEarlier, checkLimits, countOf */

const PLAIN_LESSONS_KEPT = 5;

/** @param {number} count @param {string} one */
function countOf(count, one, many = `${one}s`) {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

/** @param {FiledEntry} entry @returns {KeptEntry} */
function keptEntry(entry) {
  return { ...structuredClone(entry), id: randomName() };
}

/** @param {LessonOutline} outline @returns {KeptLesson} */
function keptLesson(outline, filed = false) {
  return { ...outline, entries: outline.entries.map(keptEntry), set_aside: (outline.set_aside ?? []).map(keptEntry), filed };
}

/** As a lesson file has it. @param {KeptLesson} lesson @returns {LessonOutline} */
function outlineOf({ format, version, title, theme, seconds, entries, set_aside }) {
  const filed = (/** @type {KeptEntry} */ entry) => Object.fromEntries(Object.entries(entry).filter(([name]) => name !== "id"));
  return { format, version, title, theme, seconds, entries: entries.map(filed), ...(set_aside.length && { set_aside: set_aside.map(filed) }) };
}

/** @param {KeptLesson} lesson */
function lessonName({ title, entries: [first] }) {
  return title || first?.card || first?.heading || "Untitled";
}

/** @param {KeptLesson} lesson */
function allEntries({ entries, set_aside }) {
  return [...entries, ...set_aside];
}

/** @param {KeptLesson} lesson */
function voiceNames(lesson) {
  return new Set(allEntries(lesson).flatMap(({ voices }) => Object.values(voices ?? {})));
}

/** An entry that has gone meanwhile is set aside, so that late words have a place. @param {KeptLessons} kept @param {KeptEntry} entry @returns {KeptEntry} */
function entryWithId({ lessons }, { id, view, card }) {
  const found = lessons.flatMap(allEntries).find((entry) => entry.id === id);
  if (found) return found;
  const made = view === undefined ? { id, card } : { id, view };
  lessons[0].set_aside.push(made);
  return made;
}

/** @param {KeptEntry} entry @param {"captions" | "speaker_notes" | "voices"} kind @param {number} step @param {string | null} words */
function setWords(entry, kind, step, words) {
  const byStep = (entry[kind] ??= {});
  if (words === null) delete byStep[step];
  else byStep[step] = words;
  if (!Object.keys(byStep).length) delete entry[kind];
}

/** @param {FiledEntry} entry */
function hasOwnWords({ card, heading, note, captions, speaker_notes, voices }) {
  return !!(card || heading || note || captions || speaker_notes || voices);
}

/** @param {KeptLesson} lesson @param {string} id */
function removeEntry(lesson, id) {
  lesson.set_aside.push(...lesson.entries.filter((entry) => entry.id === id && hasOwnWords(entry)));
  lesson.entries = lesson.entries.filter((entry) => entry.id !== id);
}

/** Returns whether the lesson that was open is kept. @param {KeptLessons} kept @param {KeptLesson} lesson @param {RecordOffers} offers */
function openLesson(kept, lesson, offers) {
  const [displaced] = kept.lessons;
  kept.lessons.unshift(lesson);
  keepEarlier(kept, offers);
  return displaced !== lesson && kept.lessons.includes(displaced);
}

/** Each once. Of those that are only a row of views, as a link makes, the latest few. @param {KeptLessons} kept @param {RecordOffers} offers */
function keepEarlier(kept, { shipped }) {
  const [open, ...earlier] = kept.lessons;
  const textOf = (/** @type {KeptLesson} */ lesson) => JSON.stringify(outlineOf(lesson));
  const seen = new Set([open, ...Object.values(shipped).map((outline) => keptLesson(outline))].map(textOf));
  let room = PLAIN_LESSONS_KEPT;
  kept.lessons = [open];
  for (const lesson of earlier) {
    const isWorded = lesson.title || lesson.set_aside.length || lesson.entries.some(hasOwnWords);
    if (!seen.has(textOf(lesson)) && (isWorded || (lesson.entries.length && room-- > 0))) kept.lessons.push(lesson);
    seen.add(textOf(lesson));
  }
}

/** @param {KeptLessons} kept @param {RecordLimits} limits */
function checkLimits({ lessons, voices }, limits) {
  for (const lesson of lessons) {
    const seconds = [...voiceNames(lesson)].reduce((sum, name) => sum + (voices[name] ?? 0), 0);
    if (lesson.entries.length > limits.entries) throw new RangeError(`A lesson holds at most ${limits.entries} entries.`);
    // The server adds the same lengths in another order.
    if (seconds > 60 * limits.voiceMinutes + 1e-6) throw new RangeError(`A lesson holds at most ${limits.voiceMinutes} minutes of voice.`);
  }
}
