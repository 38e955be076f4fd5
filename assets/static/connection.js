// The line to the server; dashboard/page/bridge.py is the other end. A message is kept until the
// server confirms it, and is sent again if it went missing.

const TICK_MS = 1000;
const PING_BUSY_MS = 2000;
const PING_IDLE_MS = 10000;
const SILENCE_MS = 20000;
const GRACE_MS = 10000;
const RETRY_MS = 1000;
const MOST_RESYNCS = 3;
const HARMLESS = ["tab", "piece", "hello", "restore", "pin", "day"];

const pause = (ms) => new Promise((done) => setTimeout(done, ms));
const healthy = () =>
  fetch("health", { cache: "no-store", signal: AbortSignal.timeout(5000) }).then((answer) => answer.ok, () => false);

/** It hands `onMessage` what the server says, and announces its `status`, and `reload` when only that can help. */
export class Connection extends EventTarget {
  bridge = null;
  lost = false;
  form = { values: {}, rejected: {}, faults: {}, past: [], future: [] };
  queue = [];
  inFlight = [];
  /** The serials of the last message: sent; sent that may change the design; painted; fully solved. */
  serial = 0;
  changed = 0;
  painted = 0;
  complete = 0;
  #ready = false;
  #count = 0;
  #resyncs = 0;
  #resyncing = false;
  #broken = false;
  #heard = 0;
  #pinged = 0;
  #probing = false;

  /** The typed values that the server has yet to take. */
  get unconfirmed() {
    const edits = [...this.inFlight, ...this.queue].filter(({ action }) => action === "edit");
    return Object.assign({}, ...edits.map(({ changes }) => changes));
  }

  get agreed() {
    return !this.queue.length && !this.inFlight.length && !this.#resyncing;
  }

  get waiting() {
    return !this.bridge || this.queue.length > 0 || this.painted < this.serial;
  }

  get busy() {
    return this.waiting || !this.agreed || this.complete < this.serial;
  }

  attach(bridge) {
    this.bridge = bridge;
    bridge.on("msg:custom", (text) => this.#receive(text));
    const [page] = Bokeh.documents;
    page.on_event("connection_lost", () => this.drop());
    // Until Bokeh has told it that the page is ready, Panel drops its changes to the plots.
    this.#ready = page.is_idle;
    page.on_event("document_ready", () =>
      setTimeout(() => {
        this.#ready = true;
        this.flush();
      }),
    );
    setInterval(() => this.#tick(), TICK_MS);
    this.flush();
  }

  /** Queue a message. Edits made while the server is busy merge, so only the latest is solved. */
  send(message) {
    const last = this.queue.at(-1);
    if (message.action === "edit" && last?.action === "edit") {
      Object.assign(last.changes, message.changes);
    } else {
      this.queue.push(message);
    }
    this.flush();
  }

  flush() {
    while (this.#ready && !this.lost && this.queue.length) {
      if (this.queue.length === 1 && this.queue[0].continues && this.painted < this.serial) break;
      if (!this.inFlight.length) this.#heard = this.#pinged = Date.now();
      const message = { ...this.queue.shift(), after: this.serial, serial: ++this.serial };
      if (!HARMLESS.includes(message.action)) this.changed = this.serial;
      this.inFlight.push(message);
      this.#transmit(message);
    }
    this.dispatchEvent(new Event("status"));
  }

  /** Take the server's report of the inputs, which holds only what has changed. */
  takeForm(next) {
    const old = this.form;
    const stack = (name) => [...old[name].slice(0, next[name][0]), ...next[name][1]];
    const values = { ...old.values, ...next.values };
    this.form = { ...next, values, unused: next.unused ?? old.unused, past: stack("past"), future: stack("future") };
    this.inFlight = this.inFlight.filter(({ serial }) => serial > next.serial);
    if (next.whole) this.#resyncing = false;
  }

  async drop() {
    if (this.lost) return;
    this.lost = true;
    this.flush();
    do await pause(RETRY_MS * (1 + Math.random()));
    while (!(await healthy()));
    this.dispatchEvent(new Event("reload"));
  }

  #transmit(message) {
    try {
      this.bridge.send_msg(message);
    } catch (error) {
      console.warn("A message was not sent, and will be sent again.", error);
    }
  }

  #receive(text) {
    this.#heard = Date.now();
    const { count, pong, ...parts } = JSON.parse(text);
    // The plots' data went with the missing message, so only a reload mends this.
    if (count !== this.#count + 1) this.#resync({ broken: true });
    this.#count = count;
    if (pong?.sent > pong?.serial) {
      for (const message of this.inFlight) if (message.serial > pong.serial) this.#transmit(message);
    }
    try {
      this.onMessage(parts);
      if (parts.results?.complete) this.#resyncs = 0;
    } catch (error) {
      console.warn("A message could not be shown, so everything is asked for again.", error);
      this.#resync({ broken: ++this.#resyncs > MOST_RESYNCS });
    }
    if (this.#broken && !this.#resyncing) this.drop();
    this.flush();
  }

  #resync({ broken }) {
    if (this.#broken && !this.#resyncing) return;
    this.#broken ||= broken;
    this.#resyncing = true;
    this.send({ action: "resync" });
  }

  #tick() {
    const now = Date.now();
    if (this.lost) return;
    if (now - this.#pinged > (this.busy ? PING_BUSY_MS : PING_IDLE_MS)) {
      this.#pinged = now;
      this.#transmit({ action: "ping", sent: this.serial });
    }
    if (this.busy && now - this.#heard > SILENCE_MS && !this.#probing) this.#probe();
    if (this.busy) this.flush();
  }

  /** After sleep a socket can look open and be dead. It is, if the server answers all but the socket. */
  async #probe() {
    const heard = this.#heard;
    this.#probing = true;
    if (await healthy()) {
      await pause(GRACE_MS);
      if ((await healthy()) && heard === this.#heard) this.drop();
    }
    this.#probing = false;
  }

  /** Whether something has been waiting long for a server that says nothing. */
  get silent() {
    return this.bridge !== null && this.busy && Date.now() - this.#heard > SILENCE_MS;
  }
}
