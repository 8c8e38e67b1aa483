// What /applications adds to its views: a tree's editor, the polynomial found, and the paper's experiment.

/** See `_editing` in spright/lessons/applications/tree.py. @typedef {{roles: [string, string][], role: string, leaf: number | null, most: number}} NodeData */

/** The editor's changes are picks, as a click on a node is. @param {WidgetHost} host @param {Element} row */
function treeEditor(host, row) {
  const edit = (/** @type {string} */ pick) => host.change({ _pick: pick });
  const role = element("select", "sp-button", element("label", "sp-control", row, "The bold node"));
  const label = element("label", "sp-control sp-form-number", row, "with");
  const leaf = Object.assign(element("input", "sp-button", label), { type: "number", step: "any" });
  leaf.setAttribute("aria-label", "The leaf's answer");
  role.onchange = () => edit(role.value);
  leaf.onchange = () => edit(`answers ${leaf.value}`);
  return (/** @type {NodeData} */ node) => {
    role.replaceChildren(...node.roles.map(([value, title]) => new Option(title, value, false, value === node.role)));
    label.hidden = node.leaf === null;
    Object.assign(leaf, { min: -node.most, max: node.most, value: node.leaf ?? "" });
  };
}

WIDGETS.learning = (host) => {
  const row = element("div", "sp-controls", host.tools);
  const showNode = host.source.live && host.answer.view === "tree" ? treeEditor(host, row) : null;
  const dialog = modal(host.tools, "The polynomial found", "sp-found");
  const written = element("code", "", dialog);
  const buttons = element("div", "sp-controls", dialog);
  const copy = button(buttons, "Copy", async () => (copy.textContent = (await copyText(written.textContent ?? "")) ? "Copied" : "Select it to copy it"));
  button(buttons, "Close", () => dialog.close());
  button(row, "The polynomial found", () => dialog.showModal());
  return {
    shown({ board }) {
      const { found, node } = /** @type {{found: string, node: NodeData}} */ (board.data);
      written.textContent = found;
      copy.textContent = "Copy";
      showNode?.(node);
    },
  };
};

WIDGETS.hypergraph = (host) => {
  const { course, source } = host;
  if (!source.live) return {};
  const dialog = modal(host.tools, "The paper's experiment", "sp-experiment");
  const status = element("p", "", dialog);
  status.setAttribute("role", "status");
  const stage = element("div", "sp-host", dialog);
  /** @type {Player | undefined} */
  let player;
  let request = new AbortController();
  button(dialog, "Close", () => dialog.close());
  dialog.onclose = () => {
    request.abort();
    host.change({ experiment: 0 }, { step: "same" });
  };

  const open = async () => {
    const { signal } = (request = new AbortController());
    dialog.showModal();
    status.textContent = "Recovering hypergraphs: ten seconds or so…";
    stage.hidden = true;
    try {
      const board = await source.get("sketches", { seed: host.answer.params.seed }, signal);
      status.textContent = "";
      stage.hidden = false;
      player ??= new Player(stage);
      await player.load(board, { ...course.playerOptions(), step: 0, keys: false });
    } catch (error) {
      if (!signal.aborted) status.textContent = messageOf(error);
    }
  };
  return {
    shown: ({ params }) => void (params.experiment === "1" && !dialog.open && open()),
    destroy() {
      dialog.onclose = null;
      request.abort();
      player?.destroy();
    },
  };
};
