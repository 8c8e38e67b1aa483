// Guards what a teacher is typing or saying on /record. spright/ui/record_editor.py is the other half.

const TEXT_BOX = ":is(.st-key-editor, .st-key-toolbar) :is(textarea, input[type=text])";
const MICROPHONE = "[data-testid=stAudioInput] button[aria-label=Record]";

/** @type {(() => void) | undefined} */
let stopLast;
/** The box whose text the server has yet to hear. @type {Element | null} */
let unsent = null;

/** @param {Event} event @param {string} selector */
function origin({ target }, selector) {
  return target instanceof Element ? target.closest(selector) : null;
}

// A further step would replace the box, and the text in it.
function pausePreview() {
  const button = document.querySelector(".sp-player button[aria-label=Pause]");
  if (button instanceof HTMLElement) button.click();
}

/** @param {Component<unknown>} component */
export default function ({ setTriggerValue }) {
  stopLast?.();
  const lifetime = new AbortController();
  const options = { capture: true, signal: lifetime.signal };
  addEventListener("focusin", (event) => origin(event, ".st-key-editor") && pausePreview(), options);
  addEventListener("click", (event) => origin(event, MICROPHONE) && setTriggerValue("speaking", true), options);
  addEventListener("input", (event) => (unsent = origin(event, TEXT_BOX)), options);
  addEventListener("focusout", () => (unsent = null), options);
  addEventListener("beforeunload", (event) => unsent?.isConnected && event.preventDefault(), options);
  addEventListener("keydown", (event) => {
    const box = origin(event, TEXT_BOX);
    if (box && event.key?.startsWith("Page")) event.stopPropagation();
    if (event.key === "Enter" && (box instanceof HTMLInputElement || event.ctrlKey || event.metaKey)) unsent = null;
  }, options);
  return (stopLast = () => lifetime.abort());
}
