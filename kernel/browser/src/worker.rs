//! What the worker does for the kernel. `extension/worker.js` defines these.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = host)]
extern "C" {
    /// Sends a message of this type to the page. The content is JSON.
    pub fn publish(kind: &str, content: &str);

    /// Sends the reply to the current request.
    pub fn reply(content: &str);

    /// Whether the user has asked for the cell to stop.
    #[wasm_bindgen(js_name = isStopped)]
    pub fn is_stopped() -> bool;

    /// Tells why the kernel is about to trap.
    pub fn panicked(message: &str);
}

#[wasm_bindgen(js_namespace = ["host", "drive"])]
extern "C" {
    /// The folder of the notebook.
    #[wasm_bindgen(js_name = workingDirectory)]
    pub fn working_directory() -> String;

    /// The bytes of a file, or -1 for a folder, if there is either at the path.
    pub fn size(path: &str) -> Option<f64>;

    /// The names in a folder.
    pub fn names(folder: &str) -> Vec<String>;

    /// The bytes of a file, unless the browser fails to fetch them.
    pub fn read(path: &str) -> Option<Vec<u8>>;

    /// Makes or replaces a file.
    pub fn write(path: &str, bytes: &[u8]);
}
