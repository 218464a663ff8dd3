// Runs compile.py in Pyodide: node compile.mjs PYODIDE SOURCES OUTPUT
import { pathToFileURL } from "node:url";

const [runtime, sources, output] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(`${runtime}/pyodide.mjs`));
const pyodide = await loadPyodide({ indexURL: runtime, env: { PYTHONHASHSEED: "0" } });
pyodide.mountNodeFS("/sources", sources);
pyodide.mountNodeFS("/output", output);
try {
  pyodide.runPython(pyodide.FS.readFile("/sources/stepsat/web/compile.py", { encoding: "utf8" }));
} catch (error) {
  console.error(error.message); // Node's own report would quote all of Pyodide
  process.exit(1);
}
