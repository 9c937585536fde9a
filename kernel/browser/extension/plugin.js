// Registers the kernel with JupyterLite.

import { announceChanges } from "./files.js";
import { Kernel } from "./kernel.js";

const beside = (name) => new URL(name, import.meta.url).href;

export function plugin({ IKernelClient, IKernelSpecs }, { Signal }) {
  return {
    id: "congrua:kernel",
    autoStart: true,
    requires: [IKernelSpecs, IKernelClient],
    activate(app, specs, client) {
      announceChanges(app.serviceManager.contents);
      specs.register({
        spec: {
          name: "congrua",
          display_name: "Congrua",
          language: "congrua",
          argv: [],
          resources: {
            "logo-32x32": beside("logo-32x32.png"),
            "logo-64x64": beside("logo-64x64.png"),
            "logo-svg": beside("logo-svg.svg"),
          },
        },
        create: async (options) => new Kernel(options, app.serviceManager.contents, Signal),
      });

      // JupyterLite's interrupt drops the waiting cells, and tells the kernel nothing.
      const dropWaitingCells = client.interrupt.bind(client);
      client.interrupt = async (id) => {
        await dropWaitingCells(id);
        const kernel = await client.getModel(id);
        if (kernel instanceof Kernel) kernel.interrupt();
      };
    },
  };
}
