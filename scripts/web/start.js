
// Unpacks the app and runs it, or says plainly why not.
(async () => {
  const say = (text) => {
    document.querySelector("canvas").classList.remove("drawn");
    document.getElementById("status").textContent = text;
    for (const id of ["late", "mirror"]) {
      document.getElementById(id).hidden = true;
    }
  };
  // What the browser throws at Go passes through it uncaught, and leaves it unable to go on.
  const thrown = (error) => say(`hullscope has stopped. Reload the page, or open it in a tab of its own. (${error})`);
  addEventListener("error", (event) => thrown(event.message), { once: true });
  addEventListener("unhandledrejection", (event) => thrown(event.reason), { once: true });
  const lacking = ["WebAssembly", "DecompressionStream"].filter((name) => !globalThis[name]);
  if (lacking.length > 0) {
    say(`This browser lacks ${lacking.join(" and ")}, which hullscope needs. Try a recent browser, outside any locked-down mode.`);
    return;
  }

  // This script is the page's last element, and has changed nothing yet.
  globalThis.ownPage = new File(["<!DOCTYPE html>\n", document.documentElement.outerHTML], "hullscope.html");

  const unpack = (element) => {
    const text = atob(element.textContent);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) {
      bytes[i] = text.charCodeAt(i);
    }
    element.remove();
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    return new Response(stream, { headers: { "Content-Type": "application/wasm" } });
  };

  const go = new Go();
  let app;
  try {
    globalThis.bakedFiles = new Map();
    for (const element of document.querySelectorAll("script[data-name]")) {
      const name = element.dataset.name;
      bakedFiles.set(name, new File([await unpack(element).arrayBuffer()], name));
    }
    app = await WebAssembly.instantiateStreaming(unpack(document.getElementById("module")), go.importObject);
  } catch (error) {
    say(`hullscope could not start. The file may be damaged, or its host may forbid WebAssembly. (${error})`);
    return;
  }
  await go.run(app.instance);
  say("hullscope has stopped, perhaps for want of memory. Reload the page to start again. The browser's console has the reason.");
})();
