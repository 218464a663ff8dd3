// The page: a terminal, and the browser's files, clipboard and storage. worker.js runs the app.
import { Terminal } from "./xterm.js";
import { Unicode11Addon } from "./xterm-unicode.js";
import { WebglAddon } from "./xterm-webgl.js";
import { Keep } from "./keep.js";

const FEWEST = { columns: 80, rows: 24 };
const FONT_SIZES = [16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6];
const MOST_FILE_BYTES = 100e6;
const PAINTING = /\x1b\[\d+;\d+H/; // moving the cursor
const element = (id) => document.getElementById(id);

// Words go on the page only as text, never as markup.
function notice(message, details = "", progress = null) {
  element("notice").hidden = false;
  element("message").textContent = message;
  element("details").textContent = details;
  element("progress").hidden = progress === null;
  if (progress < 1) element("progress").value = progress;
  else element("progress").removeAttribute("value");
}

function openTerminal() {
  const terminal = new Terminal({
    allowProposedApi: true,
    fontFamily: '"DejaVu Sans Mono", Menlo, "Cascadia Mono", Consolas, monospace',
    scrollback: 0,
    theme: { background: "#13161e" },
  });
  terminal.loadAddon(new Unicode11Addon());
  terminal.unicode.activeVersion = "11";
  terminal.open(element("terminal"));
  try {
    const webgl = new WebglAddon(); // it draws frames and bars without gaps
    webgl.onContextLoss(() => webgl.dispose());
    terminal.loadAddon(webgl);
  } catch {
    // The terminal then draws with plain elements.
  }
  // These keys stay the browser's: paste, zoom and function keys.
  terminal.attachCustomKeyEventHandler(
    (event) => !(/^F\d+$/.test(event.key) || (event.ctrlKey && /^[v0=+-]$/i.test(event.key))),
  );
  terminal.parser.registerOscHandler(52, (data) => {
    const bytes = Uint8Array.from(atob(data.split(";")[1]), (letter) => letter.charCodeAt(0));
    copy(new TextDecoder().decode(bytes));
    return true;
  });
  return terminal;
}

// The largest letters that leave the app the room that it needs.
function fit(terminal) {
  for (const size of FONT_SIZES) {
    terminal.options.fontSize = size;
    const screen = terminal.element.querySelector(".xterm-screen").getBoundingClientRect();
    const columns = Math.floor(innerWidth / (screen.width / terminal.cols));
    const rows = Math.floor(innerHeight / (screen.height / terminal.rows));
    if ((columns >= FEWEST.columns && rows >= FEWEST.rows) || size === FONT_SIZES.at(-1)) {
      return terminal.resize(Math.max(columns, 2), Math.max(rows, 2));
    }
  }
}

async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    prompt("The browser does not let this page copy. Copy it from here:", text); // as on http:
  }
}

function download(name, text) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60e3);
}

function takeFiles(send) {
  async function open(file) {
    if (!file) return;
    try {
      if (file.size > MOST_FILE_BYTES) throw new Error("it is too large for a browser");
      send("file", file.name, new Uint8Array(await file.arrayBuffer()));
    } catch (error) {
      send("warn", `${file.name} cannot be read: ${error.message}`);
    }
  }
  element("picker").onchange = ({ target }) => {
    open(target.files[0]);
    target.value = "";
  };
  for (const kind of ["dragover", "dragleave", "drop"]) {
    addEventListener(kind, (event) => {
      event.preventDefault();
      document.body.classList.toggle("dropping", kind === "dragover");
      const [file, another] = kind === "drop" ? event.dataTransfer.files : [];
      if (another) send("warn", `One file opens at a time, and this is ${file.name}.`);
      open(file);
    });
  }
}

function start() {
  const worker = new Worker("worker.js", { type: "module" });
  const send = (...message) => worker.postMessage(message);
  const terminal = (window.terminal = openTerminal());
  const keep = new Keep(send);
  let [visits, known] = [0, location.hash]; // how often the visitor has changed the address, and to what
  const answers = {
    progress: (share) => notice(share < 1 ? "Loading…" : "Starting…", "", share),
    write(text) {
      terminal.write(text);
      if (!element("notice").hidden && PAINTING.test(text)) {
        element("notice").hidden = true;
        terminal.focus();
      }
    },
    failed(...words) {
      worker.onerror = null; // it would only say the same, less clearly
      notice(...words);
    },
    choose: () => element("picker").click(),
    download,
    store: (name, text) => keep.store(name, text),
    place(visit, link, reload) {
      if (visit !== visits || location.hash !== known) return; // the visitor has gone on since
      keep.notePlace(link, reload);
      known = location.hash;
    },
  };
  worker.onmessage = ({ data: [kind, ...rest] }) => answers[kind](...rest);
  worker.onerror = (event) =>
    notice("stepsat could not start. The site may be incomplete, or this browser too old.", event.message);

  fit(terminal);
  send("start", {
    address: location.href.split("#")[0],
    link: keep.place(),
    size: [terminal.cols, terminal.rows],
    stored: keep.everything(),
  });
  terminal.onData((text) => send("keys", text));
  terminal.onResize(({ cols, rows }) => send("resize", cols, rows));
  addEventListener("resize", () => fit(terminal));
  addEventListener("hashchange", ({ newURL }) => {
    const { hash } = new URL(newURL);
    send("link", (known = hash), ++visits);
    if (!hash && history.state?.reload) send("warn", "That run was too large for a link, so Back cannot return to it.");
  });
  addEventListener("click", () => element("notice").hidden && terminal.focus());
  takeFiles(send);
}

if (!window.stepsatCannotRun) start();
