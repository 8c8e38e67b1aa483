// Small things that every screen is made of.
/* exported dropDown, modal, button, closeMenusOnRequest, copyText */

/** Returns the panel that opens. @param {Element} parent @param {string} title */
function dropDown(parent, title, className = "") {
  const details = element("details", `sp-menu ${className}`, parent);
  element("summary", "", details, title);
  return element("div", "", details);
}

/** @param {Element} parent @param {string} label @param {() => void} action */
function button(parent, label, action, className = "sp-button") {
  return Object.assign(element("button", className, parent, label), { type: "button", onclick: action });
}

/** By Escape, a click elsewhere, or a choice. @param {Element} root @param {AbortSignal} signal */
function closeMenusOnRequest(root, signal) {
  const open = () => [.../** @type {NodeListOf<HTMLDetailsElement>} */ (root.querySelectorAll(".sp-menu[open]"))];
  const onClick = (/** @type {Event} */ event) => {
    const chose = event.target instanceof Element && event.target.closest("a");
    for (const menu of open()) menu.open = !chose && event.composedPath().includes(menu);
  };
  const onKey = (/** @type {KeyboardEvent} */ { key }) => {
    for (const menu of key === "Escape" ? open() : []) {
      if (menu.contains(document.activeElement)) menu.querySelector("summary")?.focus();
      menu.open = false;
    }
  };
  document.addEventListener("click", onClick, { signal });
  document.addEventListener("keydown", onKey, { signal });
}

/** Returns whether it could. @param {string} text */
async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A class server on plain HTTP has no clipboard API.
    const focused = /** @type {HTMLElement | null} */ (document.activeElement);
    const field = Object.assign(element("textarea", "", document.body), { value: text });
    field.select();
    const copied = document.execCommand("copy");
    field.remove();
    focused?.focus();
    return copied;
  }
}

/** Closed until `showModal`. @param {Element} parent @param {string} title */
function modal(parent, title, className = "") {
  const dialog = element("dialog", `sp-modal ${className}`, parent);
  // The player leaves keys alone within this role.
  dialog.setAttribute("role", "dialog");
  dialog.setAttribute("aria-label", title);
  element("strong", "", dialog, title);
  return dialog;
}
