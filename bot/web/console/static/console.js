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

// A double click must not book or text twice.
let lastSent = { form: null, at: 0 };
addEventListener("submit", (event) => {
  if (event.target === lastSent.form && event.timeStamp - lastSent.at < 2000) event.preventDefault();
  else lastSent = { form: event.target, at: event.timeStamp };
});

function closeMenus(except) {
  for (const menu of document.querySelectorAll(".menu[open]")) {
    if (!menu.contains(except)) menu.open = false;
  }
}
addEventListener("click", (event) => closeMenus(event.target));
addEventListener("keydown", (event) => event.key === "Escape" && closeMenus(null));
