// Usage: node time.js MODULE < CALL. Prints the seconds that the call takes in the WebAssembly module,
// the least of several runs, and then its reply. As in worker.js, each run gets a new instance.

import { readFileSync } from "node:fs";

const RUNS = 7;
const module = await WebAssembly.compile(readFileSync(process.argv[2]));
const call = readFileSync(0);
let [least, reply] = [Infinity, ""];
for (let run = 0; run < RUNS; run++) {
  const started = performance.now();
  const bytes = (start, length) => new Uint8Array(exports.memory.buffer, start >>> 0, length >>> 0);
  const host = {
    now: () => performance.now(),
    take_call: (start) => bytes(start, call.length).set(call),
    send: (start, length) => (reply = new TextDecoder().decode(bytes(start, length))),
  };
  const { exports } = await WebAssembly.instantiate(module, { host });
  exports.answer(call.length);
  least = Math.min(least, performance.now() - started);
}
console.log(`${least / 1000}\n${reply}`);
