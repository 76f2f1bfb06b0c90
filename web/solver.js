// Passes a call to a worker. It takes the place of the file that passes it to the server.

/** The library ends a call after a minute. One that has missed that is ended from here. */
const LAST_RESORT_MS = 70_000;

/** @type {Worker[]} Those that wait for a call, with the module compiled. */
const idle = [];

/**
 * Gives each line of the reply to `receive`. Aborting `signal` ends the worker.
 * @param {Blob} call
 * @param {AbortSignal} signal
 * @param {(line: string) => void} receive
 * @returns {Promise<void>}
 */
export async function send(call, signal, receive) {
  const worker = idle.pop() ?? new Worker("worker.js");
  const ended = AbortSignal.any([signal, AbortSignal.timeout(LAST_RESORT_MS)]);
  try {
    await new Promise((resolve, reject) => {
      ended.onabort = () => reject(new Error("the time limit was reached"));
      worker.onerror = () => reject(new Error("the solver could not be loaded"));
      worker.onmessage = ({ data }) => {
        if (data.line) receive(data.line);
        else if (data.isDone) resolve();
        else reject(new Error(data.error));
      };
      worker.postMessage(call);
    });
    idle.push(worker);
  } catch (error) {
    worker.terminate();
    throw error;
  }
}
