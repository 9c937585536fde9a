//! The kernel in WebAssembly. It is the shell of the native kernel, with a web worker in the place
//! of the sockets and JupyterLite's files in the place of the disk. `extension/` has the worker.
//!
//! Each module imports only those before it: `worker`, `drive`, `pulse` and `backend`.

mod backend;
mod drive;
mod pulse;
mod worker;

use std::sync::Arc;

use backend::Polled;
use congrua::jupyter::{Client, Failure, Request, Shell};
use congrua::notebook;
use wasm_bindgen::prelude::*;

#[global_allocator]
static ALLOCATOR: congrua::memory::Counting = congrua::memory::Counting;

thread_local! {
    /// All the state is in the memory, and none in JavaScript. So a copy of the memory restores it.
    static SHELL: std::cell::RefCell<Option<Shell<Polled>>> = const { std::cell::RefCell::new(None) };
}

/// Starts a session with a memory budget in bytes, after so many cells of earlier sessions.
#[wasm_bindgen]
pub fn start(budget: usize, execution_count: u32) {
    std::panic::set_hook(Box::new(|panic| worker::panicked(&panic.to_string())));
    congrua_engine::disk::mount(&drive::Contents);
    let mut shell = Shell::new(Polled::new(budget));
    shell.execution_count = execution_count.into();
    SHELL.set(Some(shell));
}

/// Answers a request, whose metadata and content are JSON.
#[wasm_bindgen]
pub fn handle(kind: String, metadata: String, content: String) {
    let client: Arc<dyn Client> = Arc::new(pulse::Page);
    if kind == "kernel_info_request" {
        return client.reply(&notebook::description().reply());
    }
    let request = Request { kind, metadata: metadata.into(), content: content.into() };
    SHELL.with_borrow_mut(|shell| shell.iter_mut().for_each(|it| it.handle(&request, &client)));
}

/// Makes the next cell fail without running. It is how a cell that crashed the kernel is answered.
#[wasm_bindgen]
pub fn fail_next(name: &str, message: String, hint: String) {
    let failure = Failure {
        name: name.to_owned(),
        ..notebook::failure(congrua_language::interpreter::Error::new(message).with_hint(hint))
    };
    SHELL.with_borrow_mut(|shell| shell.as_mut().map(|it| it.backend.failure = Some(failure)));
}
