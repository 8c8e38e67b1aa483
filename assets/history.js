// Streamlit adds a history entry for every change of the address, so Back would have to undo each
// filled-in default before it left a page. Here a page has one entry, which follows its state.

const SAME_SWITCH_MS = 1000;

if (!window.sprightHistory) {
  const push = (window.sprightHistory = history.pushState.bind(history));
  let replaced = { at: -Infinity };
  history.pushState = (state, title, address) => {
    const target = new URL(address, location.href);
    if (target.pathname === location.pathname) {
      // An empty query only announces a switch of page.
      if (!target.search) return;
      replaced = { href: location.href, at: performance.now() };
      return history.replaceState(state, title, address);
    }
    // A new page's query arrives just before its path, so the page being left gets its own back.
    if (target.search === location.search && performance.now() - replaced.at < SAME_SWITCH_MS) {
      history.replaceState(history.state, "", replaced.href);
    }
    push(state, title, address);
  };
}
