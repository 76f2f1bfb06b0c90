// The one call that the page makes. `src/page/mod.rs` has its format.

import { send } from "./solver.js";

/**
 * @typedef {{job: string, name: string, options: Record<string, unknown>, files: string[]}} Request
 * @typedef {{headline: string, json: string, text: string, messages: string[], files: Record<string, string>}} Report
 * @typedef {{error: string, line?: number, column?: number}} Refusal
 * @typedef {{answers: (Report | Refusal)[], omitted: boolean}} Reply
 */

/**
 * A failure to reach the solver becomes a refusal. Only an abort rejects.
 * @param {Request} request
 * @param {Blob | string} input
 * @param {AbortSignal} signal
 * @param {(progress: string) => void} showProgress
 * @returns {Promise<Reply>}
 */
export async function call(request, input, signal, showProgress) {
  const refusal = (error) => ({ answers: [{ error }], omitted: false });
  let reply = refusal("the work ended without an answer");
  try {
    await send(new Blob([JSON.stringify(request), "\n", input]), signal, (line) => {
      const message = JSON.parse(line);
      if ("progress" in message) showProgress(message.progress);
      else reply = message;
    });
  } catch (error) {
    reply = refusal(error.message);
  }
  signal.throwIfAborted();
  return reply;
}
