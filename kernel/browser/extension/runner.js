// One worker, as the page sees it.

let compiled;

// The kernel is stored compressed, since not every host compresses. Some unpack it on the way.
async function compile() {
  const response = await fetch(new URL("congrua.wasm.gz", import.meta.url));
  if (!response.ok) throw new Error(`${response.url} gave the status ${response.status}`);
  let bytes = await response.arrayBuffer();
  if (new Uint8Array(bytes)[0] === 0x1f) {
    const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    bytes = await new Response(unpacked).arrayBuffer();
  }
  return WebAssembly.compile(bytes);
}

// A browser ends a tab that takes too much, and most do not tell how much that is.
function budget() {
  return navigator.deviceMemory ? Math.min(navigator.deviceMemory / 4, 1) * 1e9 : 5e8;
}

const cannotRun = (cause) => ({
  name: "InternalError",
  message: `the kernel cannot run (${cause}), and all bindings are gone`,
  hint: "check the connection, or try a newer browser",
});

export class Runner {
  #worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  #listing;
  #listeners = {};
  // Why the worker has ended, once it has.
  #failure;

  // `count` cells have run in earlier workers.
  constructor(folder, count) {
    this.#worker.onmessage = ({ data: [name, ...values] }) => this.#listeners[name]?.(...values);
    this.#worker.onerror = (event) => this.end(cannotRun(event.message ?? "its code is missing"));
    this.ready = (compiled ??= compile()).then(
      (module) => {
        const probe = URL.createObjectURL(new Blob());
        this.#worker.postMessage({ start: { module, budget: budget(), count, folder, probe } });
      },
      (error) => {
        compiled = undefined;
        this.end(cannotRun(error.message));
      },
    );
  }

  // Has the worker answer a request. It gives a failure if the worker has ended instead.
  async run(job, listing, listeners) {
    await this.ready;
    if (this.#failure) return this.#failure;
    this.#worker.postMessage({ job, listing: listing === this.#listing ? undefined : listing });
    this.#listing = listing;
    return new Promise((done) => (this.#listeners = { ...listeners, done }));
  }

  end(failure = cannotRun("it was shut down")) {
    this.#failure = failure;
    this.#worker.terminate();
    this.#listeners.done?.(failure);
    this.#listeners = {};
  }
}
