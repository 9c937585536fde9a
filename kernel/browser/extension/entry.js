// What JupyterLite loads first: a "remote container" of module federation. It is written out here,
// so that the site is built without Node.

(() => {
  const here = document.currentScript.src;
  let scope;

  // One of the packages that the page shares with its extensions.
  async function shared(name) {
    const [version] = Object.values(scope[name]);
    return (await version.get())();
  }

  (window._JUPYTERLAB ??= {})["congrua"] = {
    init(sharedScope) {
      scope = sharedScope;
    },
    async get() {
      const { plugin } = await import(new URL("plugin.js", here));
      const packages = await Promise.all(["@jupyterlite/services", "@lumino/signaling"].map(shared));
      return () => plugin(...packages);
    },
  };
})();
