// Conveniences only: every page works without this file.

// An invitation's code follows the # of its link, so that no server sees it in an address.
const code = document.querySelector("[data-from-link]");
if (code && location.hash.length > 20) {
  code.value = location.hash.slice(1);
  history.replaceState(null, "", location.pathname);
}

for (const button of document.querySelectorAll("[data-print]")) {
  button.hidden = false;
  button.addEventListener("click", () => print());
}

// A double click, or another click while the server is slow, must not book or text twice.
const PATIENCE_MILLISECONDS = 30000; // it ends, since a download leaves the page open
let lastSent = null;
addEventListener("submit", (event) => {
  const form = event.target;
  const values = String(new URLSearchParams(new FormData(form))) + event.submitter?.value;
  const same = lastSent?.form === form && lastSent.values === values;
  if (same && Date.now() - lastSent.at < PATIENCE_MILLISECONDS) event.preventDefault();
  else lastSent = { form, values, at: Date.now() };
});
addEventListener("pageshow", () => (lastSent = null));

function closeMenus(except) {
  for (const menu of document.querySelectorAll(".menu[open]")) {
    if (!menu.contains(except)) menu.open = false;
  }
}
addEventListener("click", (event) => closeMenus(event.target));
addEventListener("keydown", (event) => event.key === "Escape" && closeMenus(null));
