// The kernel as the page sees it. It hands each request to a worker, and puts headers on the answers.
// JupyterLite gives it one request at a time.

import { Files } from "./files.js";
import { Runner } from "./runner.js";

// A worker that takes this long to notice an interrupt is ended, and its bindings with it.
const PATIENCE_MS = 3000;

// "Run all" sends its cells one by one. An error waits for them, so that it stops them all.
const QUIET_MS = 50;

const STOPPED_BY_FORCE = {
  name: "KeyboardInterrupt",
  message: "the computation was stopped by ending the kernel, so all bindings are gone",
  hint: "run the cells above again",
};

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export class Kernel {
  #send;
  #files;
  #runner;
  #count = 0;
  #sent = 0;
  // When a cell last failed. The cells that were sent before that do not run.
  #failedAt = 0;
  // While a request is being answered: the URL that an interrupt revokes, and its timer.
  #current;

  constructor({ id, name, location, sendMessage }, contents, Signal) {
    Object.assign(this, { id, name, location, isDisposed: false, disposed: new Signal(this) });
    this.#send = sendMessage;
    this.#files = new Files(contents);
    this.#runner = new Runner(location, this.#count);
    this.ready = this.#runner.ready;
  }

  dispose() {
    if (this.isDisposed) return;
    this.isDisposed = true;
    this.#runner.end();
    this.#files.dispose();
    this.disposed.emit();
  }

  // A busy worker reads no messages, and shared memory needs special headers. But it can try to
  // fetch a blob, which fails once the page has revoked its URL.
  interrupt() {
    const current = this.#current;
    if (!current) return;
    URL.revokeObjectURL(current.lifeline);
    current.timer ??= setTimeout(() => this.#runner.end(STOPPED_BY_FORCE), PATIENCE_MS);
  }

  async handleMessage(request) {
    const current = (this.#current = { lifeline: URL.createObjectURL(new Blob()) });
    this.#publish(request, "status", { execution_state: "busy" });
    const isCell = request.header.msg_type === "execute_request";
    let reply = { status: "aborted", execution_count: this.#count };
    try {
      const isBehindError = isCell && Date.parse(request.header.date) < this.#failedAt;
      if (!isBehindError) reply = await this.#answer(request, current);
    } finally {
      this.#current = undefined;
      clearTimeout(current.timer);
      URL.revokeObjectURL(current.lifeline);
    }
    if (reply) {
      this.#count = reply.execution_count ?? this.#count;
      if (isCell && reply.status === "error") await this.#report(request, reply);
      // Without this cause, JupyterLite would drop the requests behind an error and never answer them.
      const kind = request.header.msg_type.replace("_request", "_reply");
      this.#post(request, request.channel, kind, reply, { cause: "interrupt" });
    }
    this.#publish(request, "status", { execution_state: "idle" });
  }

  // Shows a cell's error only after the cells that it stops, so that an answer to it is never one.
  async #report(request, { ename, evalue, traceback }) {
    const { silent, stop_on_error: stops } = request.content;
    if (silent) return;
    if (stops !== false) {
      await sleep(QUIET_MS);
      this.#failedAt = Date.now();
    }
    this.#publish(request, "error", { ename, evalue, traceback });
  }

  async #answer(request, current) {
    const outputs = new Outputs((kind, content) => this.#publish(request, kind, content));
    const saves = [];
    let reply;
    const listeners = {
      // An error is in the reply too, from where it is reported.
      publish: (kind, content) => kind !== "error" && outputs.add(kind, JSON.parse(content)),
      reply: (content) => (reply = JSON.parse(content)),
      write: (path, bytes) => saves.push(this.#files.save(path, bytes)),
      crashed: () => outputs.removeBar(),
      stopping: () => (current.timer = clearTimeout(current.timer)),
    };
    const job = {
      kind: request.header.msg_type,
      metadata: JSON.stringify(request.metadata),
      content: JSON.stringify(request.content),
      lifeline: current.lifeline,
      count: this.#count,
    };
    const listing = await this.#files.listing();
    let failure = await this.#runner.run(job, listing, listeners);
    if (failure && !this.isDisposed) {
      outputs.removeBar();
      this.#runner = new Runner(this.location, this.#count);
      failure = await this.#runner.run({ ...job, failure }, listing, listeners);
    }
    // A cell that has saved something has succeeded only once that is stored.
    failure ??= (await Promise.all(saves)).find(Boolean);
    return failure ? this.#fail(failure, reply) : reply;
  }

  // The reply for what went wrong outside WebAssembly.
  #fail({ name, message, hint }, reply) {
    const traceback = [`error: ${message}`, `hint: ${hint}`];
    const error = { ename: name, evalue: `${message}; ${hint}`, traceback };
    return { status: "error", execution_count: reply?.execution_count ?? this.#count, ...error };
  }

  #publish(request, kind, content) {
    this.#post(request, "iopub", kind, content, {});
  }

  #post(request, channel, kind, content, metadata) {
    if (this.isDisposed) return;
    const header = {
      msg_id: `${request.header.msg_id}-${this.#sent++}`,
      msg_type: kind,
      session: request.header.session,
      username: "kernel",
      date: new Date().toISOString(),
      version: request.header.version,
    };
    this.#send({ channel, header, parent_header: request.header, metadata, content, buffers: [] });
  }
}

// A cell's outputs so far. A kernel that has crashed cannot remove its own progress bar.
class Outputs {
  #publish;
  #shown = [];
  #hasBar = false;

  constructor(publish) {
    this.#publish = publish;
  }

  add(kind, content) {
    if (kind === "clear_output") [this.#shown, this.#hasBar] = [[], false];
    else if (content.transient?.display_id) this.#hasBar = true;
    else if (kind === "stream" || kind === "display_data") this.#shown.push([kind, content]);
    this.#publish(kind, content);
  }

  removeBar() {
    if (!this.#hasBar) return;
    const shown = this.#shown;
    this.add("clear_output", { wait: false });
    for (const output of shown) this.add(...output);
  }
}
