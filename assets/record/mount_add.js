// "Add to lesson" on a page with Streamlit's widgets; spright/ui/record_add.py is the other half.

/** @param {Component<StageData & {address: string, refusal: string}>} component */
export default function ({ parentElement: parent, data, setTriggerValue }) {
  const add = parent.querySelector("button") ?? parent.appendChild(document.createElement("button"));
  Object.assign(add, { className: "sp-copy", textContent: "Add to lesson" });
  add.onclick = async () => {
    await loadStage(data);
    setTriggerValue("said", data.refusal ? `Nothing was added. ${data.refusal}` : putInInbox(data.address).words);
  };
}
