// JupyterLite's files, as the worker sees them. `src/worker.rs` says what each method is for.

// The bytes at a URL, if they can be had. A worker may wait for them.
export function fetchNow(url) {
  try {
    const request = new XMLHttpRequest();
    request.open("GET", url, false);
    request.responseType = "arraybuffer";
    request.send();
    return request.status === 200 ? new Uint8Array(request.response) : undefined;
  } catch (error) {
    // A full stack is no failure of the request.
    if (!(error instanceof DOMException)) throw error;
    return undefined;
  }
}

export class Drive {
  // What `Files` has listed, and what has been written since.
  listing = new Map();
  #folder;
  #store;
  // The file that was fetched last, for a loop that reads it again. A change gives it a new URL.
  #last = {};

  constructor(folder, store) {
    this.#folder = folder;
    this.#store = store;
  }

  workingDirectory() {
    return `/${this.#folder}`;
  }

  size(path) {
    return this.listing.get(path)?.size;
  }

  names(folder) {
    const start = folder.endsWith("/") ? folder : `${folder}/`;
    const inside = [...this.listing.keys()].filter((path) => path.startsWith(start));
    return inside.map((path) => path.slice(start.length)).filter((name) => name && !name.includes("/"));
  }

  read(path) {
    const { bytes, url } = this.listing.get(path) ?? {};
    if (bytes || !url) return bytes;
    if (url !== this.#last.url || !this.#last.bytes) this.#last = { url, bytes: fetchNow(url) };
    return this.#last.bytes;
  }

  // The argument is a view of the kernel's memory.
  write(path, view) {
    const bytes = view.slice();
    this.listing.set(path, { size: bytes.length, bytes });
    this.#store(path, bytes);
  }
}
