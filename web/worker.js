// Runs calls in the WebAssembly module. Each gets a new instance, since memory never shrinks in one,
// and a failure may leave it in any state.

const module = fetch("varietal.wasm")
  .then((response) => response.arrayBuffer())
  .then(WebAssembly.compile);

/** @param {MessageEvent<Blob>} event */
onmessage = async ({ data }) => {
  try {
    const call = new Uint8Array(await data.arrayBuffer());
    const bytes = (start, length) => new Uint8Array(exports.memory.buffer, start >>> 0, length >>> 0);
    const host = {
      now: () => performance.now(),
      take_call: (start) => bytes(start, call.length).set(call),
      send: (start, length) => postMessage({ line: new TextDecoder().decode(bytes(start, length)) }),
    };
    const { exports } = await WebAssembly.instantiate(await module, { host });
    exports.answer(call.length);
    postMessage({ isDone: true });
  } catch (error) {
    postMessage({ error: `the solver could not go on, perhaps for lack of memory (${error.message})` });
  }
};
