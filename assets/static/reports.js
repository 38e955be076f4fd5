// Downloads. A report may wait in a queue, so it is asked for again and again in short requests.

import { byId, current, on, save, settled, tell } from "./api.js";

const TRIES = 3;
const NAMES = { "report.pdf": "the PDF report", "report.xlsx": "the workbook" };
const pause = (seconds) => new Promise((done) => setTimeout(done, 1000 * seconds));
let running = null;

/** Our own words on a download. An answer without the header is a proxy's, and is never shown. */
const wordsOf = async (answer) => (answer?.headers.has("Springline-Download") ? answer.text() : null);

async function fetchFile(name, options, signal, say) {
  await settled();
  const query = new URLSearchParams({ d: current().link, units: current().units, page: location.origin + location.pathname, ...options });
  for (let failures = 0; ; ) {
    const answer = await fetch(`download/${name}?${query}`, { signal, headers: { Prefer: "respond-async" } }).catch(() => null);
    signal.throwIfAborted();
    const file = answer?.status === 200 && answer.headers.get("Content-Disposition")?.match(/filename="(.+)"/);
    const content = file && (await answer.blob().catch(() => null));
    if (content) return save(file[1], content);
    const words = file ? null : await wordsOf(answer);
    signal.throwIfAborted();
    if (words === null) {
      if (++failures === TRIES) throw new Error(`The server did not answer${answer?.ok === false ? ` (error ${answer.status})` : ""}. Try again in a minute.`);
      await pause(failures);
    } else if (answer.headers.has("Retry-After")) {
      failures = 0;
      say(words);
      await pause(Number(answer.headers.get("Retry-After")));
    } else {
      throw new Error(words);
    }
  }
}

async function download(name, options = {}) {
  const own = new AbortController();
  // A second report replaces the first, but saving the case leaves a report to go on.
  if (name in NAMES) running?.abort();
  if (name in NAMES) running = own;
  const what = NAMES[name] ?? name;
  const say = (step = "") => tell(`Preparing ${what}… ${step}`, { button: "Cancel", onDismiss: () => own.abort() });
  say();
  try {
    await fetchFile(name, options, own.signal, say);
    tell("");
  } catch (error) {
    if (!own.signal.aborted) tell(`Could not download ${what}. ${error.message}`, { error: true });
  }
}

on("click", "[data-download]", (_, { dataset }) => download(dataset.download));
on("click", "#report-options", () => byId("report-dialog").showModal());
on("click", "#report-dialog", ({ target }) => {
  const name = target.dataset.report;
  if (name !== undefined || target.id === "report-dialog") byId("report-dialog").close();
  if (name) download(name, Object.fromEntries([...new FormData(target.form)].filter(([, value]) => value)));
});
