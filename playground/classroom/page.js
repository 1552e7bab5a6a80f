// Older browsers open a WebSocket only by its full address.
const terminal = document.getElementById("terminal");
const origin = location.origin.replace(/^http/, "ws");
terminal.dataset.sessionWebsocketUrl = origin + terminal.dataset.sessionWebsocketUrl;

// The first key press should reach the game without a click.
addEventListener("load", () => setTimeout(() => terminal.querySelector("textarea").focus()));
