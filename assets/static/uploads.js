// Files that are chosen or dropped. They go in pieces, so that a slow line never looks like a dead one.

import { line, on, send, settings, settled, tell } from "./api.js";
import { openTab } from "./tabs.js";

// Multiples of 3, so that the pieces' base64 can simply be joined.
const LEAST_PIECE = 3 * 2 ** 13;
const MOST_PIECE = 3 * 2 ** 18;
const QUICK_MS = 1000;
let latest = null;

const base64 = (blob) =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(",")[1] ?? "");
    reader.onerror = () => reject(new Error("It could not be read."));
    reader.readAsDataURL(blob);
  });

async function sendPieces(file) {
  let [sent, size] = [0, LEAST_PIECE];
  do {
    const began = Date.now();
    const content = await base64(file.slice(sent, sent + size));
    if (latest !== file) return;
    send({ action: "piece", content, first: sent === 0 });
    await settled();
    sent += size;
    size = Date.now() - began < QUICK_MS ? Math.min(2 * size, MOST_PIECE) : Math.max(size / 2, LEAST_PIECE);
    const progress = `Sending ${file.name}: ${Math.floor((100 * sent) / file.size)}%`;
    if (latest === file && sent < file.size) tell(progress, { button: "Cancel", onDismiss: () => (latest = null) });
  } while (sent < file.size);
}

async function upload(file, action) {
  if (file.size > settings.uploadBytes) {
    return tell(`${file.name}: is larger than the limit of ${settings.uploadBytes / 2 ** 20} MB`, { error: true });
  }
  [latest, line.uploading] = [file, file.name];
  line.flush();
  try {
    await sendPieces(file);
    if (latest === file) {
      tell("");
      send({ action, name: file.name, pieces: true });
    }
  } catch (error) {
    tell(`${file.name} was not sent. ${error.message}`, { error: true });
  }
  if (!line.lost && [file, null].includes(latest)) line.uploading = null;
  line.flush();
}

on("change", "[data-upload]", async (_, input) => {
  const [file] = input.files;
  if (file) await upload(file, input.dataset.upload);
  if (input.files[0] === file) input.value = "";
});

const holdsFiles = (event) => event.dataTransfer?.types.includes("Files");

on("dragover", (event) => {
  if (!holdsFiles(event)) return;
  event.preventDefault();
  document.body.classList.add("dropping");
});
on("dragleave", (event) => event.relatedTarget || document.body.classList.remove("dropping"));
on("drop", (event) => {
  document.body.classList.remove("dropping");
  const [file] = holdsFiles(event) ? event.dataTransfer.files : [];
  if (!file) return;
  event.preventDefault();
  if (/\.toml$/i.test(file.name)) return upload(file, "open");
  if (document.body.dataset.view === "measured") return upload(file, "readings");
  if (document.body.dataset.view === "plates") return upload(file, "plate");
  openTab("design");
  upload(file, "ground_file");
});
