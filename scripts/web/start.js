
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

  const fromBase64 = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  // Five letters are four bytes, and a short last group is filled with the highest digit.
  const fromAscii85 = (text) => {
    const digits = [...Array(85).keys(), ...[..."&<>"].map((letter) => letter.charCodeAt(0) - 33)];
    const words = new DataView(new ArrayBuffer(4 * Math.ceil(text.length / 5)));
    for (let i = 0; i < text.length; i += 5) {
      let word = 0;
      for (let k = i; k < i + 5; k++) {
        word = 85 * word + (k < text.length ? digits[text.charCodeAt(k) - 33] : 84);
      }
      words.setUint32(4 * (i / 5), word);
    }
    return new Uint8Array(words.buffer, 0, Math.floor((4 * text.length) / 5));
  };
  const unpack = (element, decode) => {
    const bytes = decode(element.textContent);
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
      bakedFiles.set(name, new File([await unpack(element, fromBase64).arrayBuffer()], name));
    }
    app = await WebAssembly.instantiateStreaming(unpack(document.getElementById("module"), fromAscii85), go.importObject);
  } catch (error) {
    say(`hullscope could not start. The file may be damaged, or its host may forbid WebAssembly. (${error})`);
    return;
  }
  await go.run(app.instance);
  say("hullscope has stopped, perhaps for want of memory. Reload the page to start again. The browser's console has the reason.");
})();
