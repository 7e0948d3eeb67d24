// Quicker ticking on the worklist. Without this file, the same links tick rows by reloading.

const boxes = [...document.querySelectorAll('.ticks [name="alert"]')];
const everyBox = document.querySelector("[data-tick-all]");

function showCount() {
  const count = boxes.filter((box) => box.checked).length;
  everyBox.checked = count === boxes.length;
  everyBox.indeterminate = count > 0 && count < boxes.length;
  document.querySelector("[data-tick-count]").textContent = `${count || "None"} selected`;
}

function tickFirst(count) {
  boxes.forEach((box, place) => (box.checked = place < count));
  showCount();
}

if (everyBox) {
  everyBox.hidden = false;
  everyBox.addEventListener("change", () => tickFirst(everyBox.checked ? boxes.length : 0));
  for (const link of document.querySelectorAll("[data-tick]")) {
    link.addEventListener("click", (event) => {
      event.preventDefault();
      tickFirst(Number(link.dataset.tick));
    });
  }
  // Enter would otherwise press the form's first button, which assigns.
  document.querySelector("#until").addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    document.querySelector('.bulk [value="snooze"]').click();
  });
  let lastClicked = 0;
  boxes.forEach((box, place) =>
    box.addEventListener("click", (event) => {
      const [from, to] = [lastClicked, place].sort((a, b) => a - b);
      if (event.shiftKey) boxes.slice(from, to + 1).forEach((each) => (each.checked = box.checked));
      lastClicked = place;
      showCount();
    }),
  );
  showCount();
}
