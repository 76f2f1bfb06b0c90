// Passes a call to the server. The page without a server has another file under this name.

/**
 * Gives each line of the reply to `receive`. Aborting `signal` closes the connection, which ends
 * the work.
 * @param {Blob} call
 * @param {AbortSignal} signal
 * @param {(line: string) => void} receive
 * @returns {Promise<void>}
 */
export async function send(call, signal, receive) {
  const response = await fetch("call", { method: "POST", body: call, signal }).catch((error) => {
    throw signal.aborted ? error : new Error("the server does not answer; is `varietal serve` running?");
  });
  if (!response.ok) throw new Error(await response.text());
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let line = "";
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    const [first, ...others] = piece.value.split("\n");
    line += first;
    for (const next of others) {
      receive(line);
      line = next;
    }
  }
}
