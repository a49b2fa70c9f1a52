// The playground's worker. It follows Go's own wasm_exec.js in the file that is served, and
// answers each WorkerRequest of protocol.ts in turn.
"use strict";

async function start() {
  const go = new Go();
  const response = await fetch(new URL("{{wasm}}", self.location.href));
  if (!response.ok) {
    throw new Error(`the server answered ${response.status}`);
  }
  // Compiling while it downloads is quicker, but only a server that knows the type allows it.
  const streams = response.headers.get("Content-Type") === "application/wasm";
  const { instance } = streams
    ? await WebAssembly.instantiateStreaming(response, go.importObject)
    : await WebAssembly.instantiate(await response.arrayBuffer(), go.importObject);
  return new Promise((resolve, reject) => {
    self.machinectlReady = resolve;
    go.run(instance).then(() => reject(new Error("they stopped at once")), reject);
  });
}

const ready = start();

// A crash leaves Go unusable, so the page starts another worker after it.
function crashed(error) {
  // Firefox calls a stack overflow an InternalError.
  const overflow = error instanceof RangeError || error?.name === "InternalError";
  return {
    fatal: true,
    error: overflow ? "this is nested too deeply for the browser" : "this needs more memory than the browser gives",
    hint: "machinectl on your own computer goes further",
  };
}

async function answer(method, params) {
  let call;
  try {
    call = await ready;
  } catch (error) {
    return { fatal: true, error: `cannot start the engines: ${error.message}`, hint: "reload the page" };
  }
  try {
    return call(method, params) ?? crashed();
  } catch (error) {
    return crashed(error);
  }
}

self.onmessage = async ({ data }) => {
  self.postMessage({ id: data.id, ...(await answer(data.method, data.params)) });
};
