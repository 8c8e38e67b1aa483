// The address bar always holds the exact state, so this copies it.

export default function ({ parentElement }) {
  const button = parentElement.querySelector("button");
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(location.href);
    } catch {
      // A class server on plain HTTP has no clipboard API.
      const field = document.createElement("textarea");
      field.value = location.href;
      document.body.append(field);
      field.select();
      const copied = document.execCommand("copy");
      field.remove();
      button.focus();
      if (!copied) return void window.prompt("Copy this link:", location.href);
    }
    button.textContent = "Copied ✓";
    setTimeout(() => (button.textContent = "Copy link"), 1500);
  };
}
