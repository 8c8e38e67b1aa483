// Which key presses belong to the player. A clicker sends PageUp and PageDown, or arrows.

const TYPING = "textarea, [contenteditable=true], input:not([type=range], [type=checkbox], [type=radio])";
const STEERED = "input[type=range], input[type=radio], [role=slider], [role=radio], [role=tab]";
const MODAL = "select, [role=dialog], [role=listbox], [role=menu], [role=grid], [aria-expanded=true][role=combobox]";

function listenToKeys(player, signal) {
  // A control that was only clicked keeps the focus, but should not keep the arrows.
  let byPointer = false;
  document.addEventListener("pointerdown", () => (byPointer = true), { capture: true, signal });

  const onKey = (event) => {
    if (event.key === "Tab") byPointer = false;
    if (event.altKey || event.ctrlKey || event.metaKey || !player.options.keys) return;
    const within = (selector) => event.composedPath()[0].closest?.(selector);
    const paging = { PageDown: 1, PageUp: -1 }[event.key];
    if (!paging && within(".sp-practice")) return;
    const ownControl = within(".sp-scrubber");
    if (within(MODAL) && !(paging && within(".sp-picker, .sp-slide select"))) return;
    if (!paging && !ownControl && (within(TYPING) || (within(STEERED) && !byPointer))) return;
    const direction = paging ?? { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    const option = player.quiz.question?.options[Number(event.key) - 1];
    if (direction) {
      if (!player.last && !player.options.onOverrun) return;
      player.move(direction);
    } else if (option) player.quiz.answer(option);
    else if (!player.last && !player.board?.steps[0].seconds) return;
    else if (event.key === "Home" || event.key === "End") player.jump(event.key === "End" ? player.last : 0);
    else if (event.key === " " && !within("button, a, input, summary, label")) player.togglePlay();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  document.addEventListener("keydown", onKey, { capture: true, signal });
}
