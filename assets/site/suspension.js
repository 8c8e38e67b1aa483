// A student's progress as `cmi.suspend_data`. docs/homework.md gives the format.
/* exported suspended, resumed */

const SUSPENSION_FORMAT = "1";
const MOST_SUSPENDED = 4096;

/**
 * Should it ever not fit, what is off the path goes first.
 * @param {Standing} standing @param {(key: string) => boolean} isOnPath
 */
function suspended({ exercises, path: { seen = [], latest = "" } }, isOnPath) {
  const entries = [
    ...Object.entries(exercises).map(([key, { next, solved }]) => ({ key, text: `${key}:${next}:${solved}` })),
    ...seen.map((key) => ({ key, text: key })),
  ].sort((one, other) => Number(isOnPath(other.key)) - Number(isOnPath(one.key)));
  const whole = [SUSPENSION_FORMAT, latest, ...entries.map(({ text }) => text)].join(",");
  return whole.length > MOST_SUSPENDED ? whole.slice(0, whole.lastIndexOf(",", MOST_SUSPENDED)) : whole;
}

/** Anything that is not of this format is a fresh start. @param {string} text @returns {Standing} */
function resumed(text) {
  const [format, latest = "", ...entries] = text.split(",");
  if (format !== SUSPENSION_FORMAT) return { exercises: {}, path: {} };
  const counted = entries.map((entry) => entry.split(":")).filter((parts) => parts.length === 3);
  return {
    exercises: Object.fromEntries(counted.map(([key, next, solved]) => [key, { next: Number(next) || 0, solved: Number(solved) || 0 }])),
    path: { latest, seen: entries.filter((entry) => !entry.includes(":")) },
  };
}
