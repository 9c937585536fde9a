// The kernel's WebAssembly, and its recovery from a trap.
//
// A panic, a full stack or a failed allocation cannot unwind here, and may leave any value half
// made. So the memory is copied before each request, and a new instance starts from that copy.

const PAGE = 1 << 16;

// A larger memory is not copied: that would take too long, and too much room.
const MOST_COPIED = 256e6;

let instances = 0;

export class Instance {
  #module;
  #budget;
  #kernel;
  #exports;
  #copy;

  static async start(module, budget, count) {
    const instance = new Instance();
    [instance.#module, instance.#budget] = [module, budget];
    await instance.#renew();
    instance.#kernel.start(budget, count);
    return instance;
  }

  // The generated module holds one instance, so each has a URL of its own.
  async #renew() {
    [this.#kernel, this.#exports] = [];
    this.#kernel = await import(`./congrua.js?instance=${instances++}`);
    this.#exports = this.#kernel.initSync({ module: this.#module });
  }

  handle({ kind, metadata, content, failure }) {
    if (failure && kind === "execute_request") {
      this.#kernel.fail_next(failure.name, failure.message, failure.hint);
    }
    this.#kernel.handle(kind, metadata, content);
  }

  remember() {
    const memory = new Uint8Array(this.#exports.memory.buffer);
    try {
      if (this.#copy?.length !== memory.length) {
        this.#copy = undefined;
        if (memory.length <= MOST_COPIED) this.#copy = new Uint8Array(memory.length);
      }
      this.#copy?.set(memory);
    } catch {
      // There is no room for a copy.
    }
  }

  // Goes back to what was remembered and says so, or else starts afresh after so many cells.
  async recover(count) {
    // The memory refers to JavaScript's objects, such as the clock, by their places in this table.
    const table = this.#exports.__wbindgen_externrefs;
    await this.#renew();
    if (!this.#copy) {
      this.#kernel.start(this.#budget, count);
      return false;
    }
    const { memory, __wbindgen_externrefs: objects } = this.#exports;
    memory.grow((this.#copy.length - memory.buffer.byteLength) / PAGE);
    new Uint8Array(memory.buffer).set(this.#copy);
    objects.grow(table.length - objects.length);
    for (let place = 0; place < table.length; place++) objects.set(place, table.get(place));
    return true;
  }
}
