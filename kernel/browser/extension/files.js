// JupyterLite's files, as the page sees them. A worker cannot wait for the page in the middle of a
// cell, so it is given a listing beforehand, with a URL from which it can fetch each file.

const CHANNEL = "congrua files";

export class Files {
  #contents;
  #listing = new Map();
  #isStale = true;
  // Tabs of one site share their files.
  #otherTabs = new BroadcastChannel(CHANNEL);

  constructor(contents) {
    this.#contents = contents;
    this.#otherTabs.onmessage = () => (this.#isStale = true);
    contents.fileChanged.connect(this.#changed);
  }

  #changed = () => {
    this.#isStale = true;
  };

  dispose() {
    this.#contents.fileChanged.disconnect(this.#changed);
    this.#otherTabs.close();
    this.#replace(new Map());
  }

  // A map from each absolute path to `{size, url}`, where a folder has the size -1. It is the same
  // map for as long as nothing changes.
  async listing() {
    if (this.#isStale) {
      this.#isStale = false;
      const listing = new Map();
      await this.#addFolder("", listing);
      this.#replace(listing);
    }
    return this.#listing;
  }

  async #addFolder(path, listing) {
    listing.set(`/${path}`, { size: -1 });
    const folder = await this.#contents.get(path, { content: true }).catch(() => undefined);
    const add = (item) => (item.type === "directory" ? this.#addFolder(item.path, listing) : this.#addFile(item, listing));
    await Promise.all((folder?.content ?? []).map(add));
  }

  async #addFile({ path, size, last_modified: modified }, listing) {
    const known = this.#listing.get(`/${path}`);
    const isSame = known && known.modified === modified && known.size === size;
    const url = isSame ? known.url : await this.#contents.getDownloadUrl(path).catch(() => undefined);
    listing.set(`/${path}`, { size: size ?? 0, modified, url });
  }

  #replace(listing) {
    for (const [path, { url }] of this.#listing) {
      if (url && listing.get(path)?.url !== url) URL.revokeObjectURL(url);
    }
    this.#listing = listing;
  }

  #saving = Promise.resolve();

  // Stores a file after those that were given before it. It gives a failure, if there is one.
  save(path, bytes) {
    const store = async () => {
      this.#isStale = true;
      // Its time may be that of the last save, to the millisecond.
      delete this.#listing.get(path)?.modified;
      const model = { type: "file", format: "base64", content: await base64(bytes) };
      await this.#contents.save(path.slice(1), model);
    };
    const failure = (error) => ({
      name: "FileError",
      message: `cannot write ${path}: ${error.message}`,
      hint: "the browser's storage may be full",
    });
    return (this.#saving = this.#saving.then(store).catch(failure));
  }
}

// Tells the kernels of other tabs whenever this one changes a file.
export function announceChanges(contents) {
  const otherTabs = new BroadcastChannel(CHANNEL);
  contents.fileChanged.connect(() => otherTabs.postMessage(null));
}

function base64(bytes) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(",")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(new Blob([bytes]));
  });
}
