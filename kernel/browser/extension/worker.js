// The worker: it runs the kernel, and is the `host` that `src/worker.rs` declares.

import { Drive, fetchNow } from "./drive.js";
import { Instance } from "./instance.js";

const tell = (...message) => postMessage(message);

// The instance, once it has started.
let started;
// Whether this browser lets a worker fetch a blob, and the blob that lives until an interrupt.
let canPoll, lifeline;
let panic;

globalThis.host = {
  publish: (kind, content) => tell("publish", kind, content),
  reply: (content) => tell("reply", content),
  isStopped() {
    if (!canPoll || !lifeline || fetchNow(lifeline)) return false;
    lifeline = undefined;
    tell("stopping");
    return true;
  },
  panicked: (message) => (panic = message),
};

// What a trap means to the user. Firefox calls a full stack an InternalError.
function causeOf(error) {
  if (/with overflow|capacity overflow/.test(panic)) {
    return ["LimitError", "a size in this computation is past the browser's limit of 32 bits"];
  }
  if (panic) return ["InternalError", `Congrua itself failed: ${panic.replaceAll("\n", " ")}`];
  if (/call stack|recursion|out of bounds/i.test(error.message)) {
    return ["LimitError", "calls are nested deeper than this browser's stack allows", "does the recursion have a base case?"];
  }
  if (error instanceof WebAssembly.RuntimeError || error instanceof RangeError) {
    return ["MemoryError", "the browser has no more memory for this computation"];
  }
  return ["InternalError", `Congrua itself failed: ${error.message}`];
}

async function answer(job) {
  const instance = await started;
  [lifeline, panic] = [job.lifeline, undefined];
  instance.remember();
  try {
    instance.handle(job);
  } catch (error) {
    tell("crashed");
    const [name, message, ...advice] = causeOf(error);
    const bindings = (await instance.recover(job.count))
      ? "the bindings are as they were before this cell"
      : "all bindings are gone, so run the cells above again";
    const hint = [bindings, ...advice].join("; ");
    if (job.kind === "execute_request") instance.handle({ ...job, failure: { name, message, hint } });
    else host.reply(JSON.stringify({ status: "error", ename: name, evalue: message, traceback: [] }));
  }
}

onmessage = ({ data: { start, job, listing } }) => {
  if (start) {
    canPoll = Boolean(fetchNow(start.probe));
    host.drive = new Drive(start.folder, (path, bytes) => tell("write", path, bytes));
    started = Instance.start(start.module, start.budget, start.count);
    return;
  }
  if (listing) host.drive.listing = listing;
  // An error that is reported reaches the page, which ends this worker.
  answer(job).then(() => tell("done"), (error) => reportError(error));
};
