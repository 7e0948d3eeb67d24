// Keeps the phone, the mailbox and the counts current without reloading. The page also works without it.

const POLL_MILLISECONDS = 2500;
const LIVE = "[data-live], #sections";
const shown = new Map();
let sending = false;
let version = 0; // rises with each reply, so that a slow poll cannot bring back an older page

// The token differs from one response to the next, though any of them will do.
const content = (part) => part.innerHTML.replace(/name="csrf_token" value="[^"]*"/g, "");
for (const part of document.querySelectorAll(LIVE)) shown.set(part.id, content(part));

function refresh(html) {
  const fresh = new DOMParser().parseFromString(html, "text/html");
  const focused = document.activeElement;
  for (const part of fresh.querySelectorAll(LIVE)) {
    const old = document.getElementById(part.id);
    if (!old || shown.get(part.id) === content(part)) continue;
    shown.set(part.id, content(part));
    old.replaceChildren(...part.childNodes);
    if (part.id === "thread") {
      old.scrollTop = 0; // the newest, as its column runs in reverse
      document.getElementById("heard").textContent = old.querySelector(".theirs:last-child p")?.textContent ?? "";
    }
  }
  if (!focused.isConnected) {
    const same = [...document.querySelectorAll("#phone button")].find((b) => b.textContent === focused.textContent);
    (same ?? document.getElementById("thread"))?.focus({ preventScroll: true });
  }
}

async function send(form, submitter) {
  const body = new URLSearchParams(new FormData(form, submitter));
  form.reset();
  const response = await fetch(form.action, { method: "POST", body });
  if (!response.ok) return location.reload();
  history.replaceState(null, "", response.url);
  refresh(await response.text());
  document.getElementById("phone").scrollIntoView({ block: "nearest" });
}

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (form.dataset.slow) event.submitter.textContent = form.dataset.slow;
  if (!("inPlace" in form.dataset)) return;
  event.preventDefault();
  event.stopPropagation();
  if (sending) return; // a double click must not answer two questions
  sending = true;
  version += 1;
  send(form, event.submitter).catch(() => location.reload()).finally(() => (sending = false));
});

setInterval(async () => {
  if (sending || document.hidden) return;
  const asked = version;
  try {
    const response = await fetch(location.href);
    const html = await response.text();
    if (response.ok && asked === version) refresh(html);
  } catch {
    // The demo has been stopped.
  }
}, POLL_MILLISECONDS);
