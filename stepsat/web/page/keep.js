// What outlives the page. The app's data folder is in localStorage, for all tabs of this site;
// sessionStorage has the run and the editor's text of this tab alone, for a reload.
const PREFIX = `stepsat ${new URL(".", location.href).pathname} `;
const RUN = "last-run.json";
const isTabsOwn = (name) => name === RUN || name === "draft.json";
// In the history, the start page and the map are pages of their own.
const pageOf = (link) => (!link ? "start" : link === "#lesson=map" ? "map" : "run");

export class Keep {
  constructor(send) {
    this.send = send;
    addEventListener("storage", ({ key, newValue }) => {
      const name = key?.startsWith(PREFIX) && key.slice(PREFIX.length);
      if (name && !isTabsOwn(name)) send("stored", name, newValue ?? undefined);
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
      if (isTabsOwn(name)) sessionStorage.removeItem(PREFIX + name); // an older one must not stand in
      for (const storage of isTabsOwn(name) ? [sessionStorage, localStorage] : [localStorage]) {
        if (text == null) storage.removeItem(PREFIX + name);
        else storage.setItem(PREFIX + name, text);
      }
    });
  }

  // The address follows the run, so that Back and a bookmark lead to it. A reload has all of it.
  notePlace(link, reload) {
    const isLost = reload.startsWith("#resume") && !this.attempt(() => sessionStorage.getItem(PREFIX + RUN));
    const place = [{ reload: isLost ? link : reload }, "", link || location.pathname];
    const isNewPage = pageOf(reload) !== pageOf(location.hash || history.state?.reload);
    this.attempt(() => (isNewPage ? history.pushState(...place) : history.replaceState(...place)));
  }

  place() {
    const [visit] = performance.getEntriesByType("navigation");
    return (visit?.type === "reload" && history.state?.reload) || location.hash;
  }

  attempt(action) {
    try {
      return action();
    } catch (error) {
      this.send("warn", `This browser will not keep your work (${error.name}). S saves the run.`);
    }
  }
}
