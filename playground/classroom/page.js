const ENDED = 4000; // the server's closing code when it gives a reason
const PATIENCE_MS = 10000;
const GONE = "The classroom's server does not answer. It has stopped, or the network is down.";
const LOST = "The connection to the classroom was lost.";

const terminal = document.getElementById("terminal");
const PlainSocket = WebSocket;

// Older browsers open a WebSocket only by its full address.
const socketUrl = new URL(terminal.dataset.sessionWebsocketUrl, location);
terminal.dataset.sessionWebsocketUrl = socketUrl.href.replace(/^http/, "ws");

function say(text, ended) {
  document.getElementById("message").textContent = text;
  document.getElementById("again").hidden = !ended;
  document.getElementById("notice").hidden = !text;
}

function socketsPass() {
  return new Promise((resolve) => {
    const probe = new PlainSocket(new URL("probe", terminal.dataset.sessionWebsocketUrl).href);
    probe.onopen = () => resolve(true);
    probe.onclose = () => resolve(false);
    setTimeout(() => resolve(false), PATIENCE_MS);
  });
}

async function diagnose(opened) {
  const query = opened || (await socketsPass()) ? "" : "?probe=failed";
  try {
    const response = await fetch(new URL("check" + query, socketUrl), {
      method: "POST",
      referrerPolicy: "strict-origin", // under "no-referrer", some browsers hide the Origin
      signal: AbortSignal.timeout?.(PATIENCE_MS),
    });
    const verdict = response.headers.get("Classroom-Verdict");
    if (verdict) return verdict === "refused" ? await response.text() : LOST;
    if (response.status < 500) return `A proxy refused the request, with status ${response.status}.`;
  } catch {
    // Nothing answered.
  }
  return GONE;
}

// textual.js keeps its socket to itself, and with it the reason why that closed.
window.WebSocket = class extends PlainSocket {
  constructor(url) {
    super(url);
    let opened = false;
    // A proxy may hold the request, and never answer it.
    setTimeout(() => opened || this.close(), 3 * PATIENCE_MS);
    this.addEventListener("open", () => (opened = true));
    this.addEventListener("message", () => say("", false), { once: true });
    this.addEventListener("close", async ({ code, reason }) =>
      say(code === ENDED ? reason : await diagnose(opened), true),
    );
  }
};

// Keys should reach the game without a click: at first, and after a download.
const focusGame = () => setTimeout(() => terminal.querySelector("textarea").focus());
addEventListener("load", focusGame);
document.querySelector("nav").addEventListener("click", focusGame);
