// What outlives the page. The app's data folder is in localStorage, for all tabs of this site;
// sessionStorage has the run of this tab alone, for a reload.
const PREFIX = `stepsat ${new URL(".", location.href).pathname} `;
const RUN = "last-run.json";

export class Keep {
  constructor(send) {
    this.send = send;
    addEventListener("storage", ({ key, newValue }) => {
      const name = key?.startsWith(PREFIX) && key.slice(PREFIX.length);
      if (name && name !== RUN) send("stored", name, newValue ?? undefined);
    });
  }

  everything() {
    const files = {};
    this.attempt(() => {
      for (const storage of [localStorage, sessionStorage]) {
        for (const [key, text] of Object.entries(storage)) {
          if (key.startsWith(PREFIX)) files[key.slice(PREFIX.length)] = text;
        }
      }
    });
    return files;
  }

  store(name, text) {
    this.attempt(() => {
      if (name === RUN) sessionStorage.removeItem(PREFIX + name); // an older run must not stand in
      for (const storage of name === RUN ? [sessionStorage, localStorage] : [localStorage]) {
        if (text == null) storage.removeItem(PREFIX + name);
        else storage.setItem(PREFIX + name, text);
      }
    });
  }

  // The address follows the run, so that Back and a bookmark lead to it. A reload has all of it.
  notePlace(link, reload) {
    this.attempt(() => {
      const isLost = reload.startsWith("#resume") && !sessionStorage.getItem(PREFIX + RUN);
      // The start page, which has neither, is a page of its own in the history.
      const isNewPage = !reload !== !(location.hash || history.state?.reload);
      const place = [{ reload: isLost ? link : reload }, "", link || location.pathname];
      if (isNewPage) history.pushState(...place);
      else history.replaceState(...place);
    });
  }

  place() {
    const [visit] = performance.getEntriesByType("navigation");
    return (visit?.type === "reload" && history.state?.reload) || location.hash;
  }

  attempt(action) {
    try {
      action();
    } catch (error) {
      this.send("warn", `This browser will not keep your work (${error.name}). S saves the run.`);
    }
  }
}
