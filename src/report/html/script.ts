/** The page's own script. It lays out the cards that pass the filters, a few at a time as the reader scrolls. */
export const SCRIPT = `
const BATCH = 25;
const cards = JSON.parse(document.getElementById("data").textContent);
const [form, list, more] = ["filters", "cards", "more"].map((id) => document.getElementById(id));
let waiting = [];

const observer = new IntersectionObserver((entries) => entries.some((entry) => entry.isIntersecting) && showMore(), {
  rootMargin: "1500px",
});

function showMore() {
  list.insertAdjacentHTML("beforeend", waiting.splice(0, BATCH).map((card) => card.html).join(""));
  more.textContent = waiting.length > 0 ? waiting.length + " more below" : list.firstChild ? "" : "Nothing to show.";
  observer.disconnect();
  if (waiting.length > 0) observer.observe(more);
}

function filter(event) {
  const { tab, transform, reason, look, path } = form.elements;
  if (event?.target === reason && reason.value) tab.value = "skips";
  if (event?.target === look && look.value) tab.value = "changes";
  if (tab.value !== "skips") reason.value = "";
  if (tab.value !== "changes") look.value = "";
  waiting = cards.filter(
    (card) =>
      card.tab === tab.value &&
      (!transform.value || card.tab === "errors" || card.rules.includes(transform.value)) &&
      (!reason.value || card.reason === reason.value) &&
      (!look.value || card.looks.some((one) => look.value === "any" || look.value === one)) &&
      card.file.toLowerCase().includes(path.value.trim().toLowerCase()),
  );
  list.replaceChildren();
  showMore();
  const hidden = list.getBoundingClientRect().top - form.getBoundingClientRect().bottom;
  if (event && hidden < 0) scrollBy(0, hidden);
}

form.addEventListener("input", filter);
form.addEventListener("submit", (event) => event.preventDefault());
document.getElementById("theme").addEventListener("click", () => {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
});
filter();
`;
