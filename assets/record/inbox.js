// Takes in the addresses that "Add to lesson" has left in localStorage; see `putInInbox` in assets/course/nav.js.
/* exported Inbox */

// Two tabs can both read an address before either sees it gone, so only the one last used takes any.
const TAKER_KEY = "inbox-taker";
const INBOX_RETRY_MS = 3000;

/** @returns {unknown[]} */
function waitingAddresses() {
  try {
    return [JSON.parse(localStorage.getItem(INBOX_KEY) ?? "[]")].flat();
  } catch {
    return [];
  }
}

class Inbox {
  name = randomName();
  /** @type {Promise<unknown>} */
  queue = Promise.resolve();
  retry = 0;

  /** @param {RecordPage} page */
  constructor(page) {
    this.page = page;
    window.addEventListener("storage", ({ key }) => key === INBOX_KEY && this.check(), { signal: page.lifetime.signal });
  }

  /** This tab has just been opened or come back to. */
  async claim() {
    await this.page.shelf.storage.transact((ledger) => ledger.set(TAKER_KEY, this.name));
    await this.check();
  }

  check() {
    clearTimeout(this.retry);
    return (this.queue = this.queue.then(() => this.takeAll()).catch((error) => {
      this.page.say(`What you added is still waiting. ${messageOf(error)}`);
      this.retry = window.setTimeout(() => this.check(), INBOX_RETRY_MS);
    }));
  }

  async takeAll() {
    while (waitingAddresses().length && !this.page.lifetime.signal.aborted) {
      const address = String(waitingAddresses()[0]);
      try {
        if (!(await this.take(address))) return;
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        this.page.say(`“${address.slice(0, 60)}” was not added. ${error.message}`);
      }
      const rest = waitingAddresses().slice(1);
      if (String(waitingAddresses()[0]) === address) localStorage.setItem(INBOX_KEY, JSON.stringify(rest));
    }
  }

  /** Resolves with false if that is left to another tab. @param {string} address */
  async take(address) {
    const { shelf, source } = this.page;
    const isMine = async (/** @type {Ledger} */ ledger) => (await ledger.get(TAKER_KEY)) === this.name && String(waitingAddresses()[0]) === address;
    if (!(await shelf.storage.transact(isMine))) return false;
    const { entry, notices } = await verdictOn(source, "entry", address);
    const added = keptEntry(entry);
    if (!(await shelf.change(async (kept, ledger) => (await isMine(ledger)) && kept.lessons[0].entries.push(added)))) return false;
    this.page.say(...notices);
    if (!this.page.isBusy) this.page.turnTo(added.id);
    return true;
  }
}
