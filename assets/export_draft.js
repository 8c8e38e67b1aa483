// Edited captions are not in the link, so this tab keeps a copy and hands it back after a reload.
// spright/ui/record_captions.py is the other half.

const SHELF = "spright-captions";

// In a caption these keys must not turn to another part, and take half-typed text with them.
function keepPagingKeys(event) {
  if (event.key?.startsWith("Page") && event.target.matches("textarea")) event.stopPropagation();
}

export default function ({ data, setTriggerValue }) {
  try {
    const kept = JSON.parse(sessionStorage.getItem(SHELF));
    if (kept?.captions.length && kept.owner !== data.owner) setTriggerValue("found", kept);
    else sessionStorage.setItem(SHELF, JSON.stringify(data));
  } catch {
    // Storage may be switched off or full; the server still has the captions.
  }
  window.addEventListener("keydown", keepPagingKeys, true);
  return () => window.removeEventListener("keydown", keepPagingKeys, true);
}
