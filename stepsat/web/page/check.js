// In the oldest JavaScript, and no module: so it runs even where nothing else of the page does.
(function () {
  var trouble = "";
  if (location.protocol === "file:") {
    trouble = "This page must come from a web server, not from a file. In its folder, run: python3 -m http.server";
  } else if (!window.WebAssembly || !window.Worker || !window.DecompressionStream) {
    trouble = "This browser cannot run stepsat, which needs WebAssembly. Try a current Chrome, Edge, Firefox or Safari.";
  }
  window.stepsatCannotRun = Boolean(trouble);
  document.getElementById("message").textContent = trouble || "Loading…";
})();
