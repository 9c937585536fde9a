//! Carries the protocol over ZeroMQ, with one file for each socket.
//!
//! There are two threads. One serves the five sockets and never computes, so that heartbeat and
//! control answer during a cell. The other takes the shell's requests in order and runs them.
//!
//! Messages are signed and read here rather than by `jupyter-zmq-client`. Its reader discards the
//! signature, by which a replay is recognised, and the header of a request whose content is
//! malformed, without which there can be no reply, no busy and no idle.

mod connection;
mod control;
mod framing;
pub mod fuzzing;
mod gate;
mod heartbeat;
mod iopub;
mod process;
mod queue;
mod router;
mod running;
mod stdin;
#[cfg(test)]
mod tests;
mod wire;

use std::path::Path;
use std::sync::{Arc, mpsc};
use std::time::Duration;
use std::{io, thread};

use connection::Connection;
use control::Control;
use gate::{Gate, Relays};
use iopub::Publisher;
use process::Process;
use queue::Queue;
use router::Replier;
use running::Running;
use wire::Codec;

use super::{Backend, Description};

const EVALUATION_STACK: usize = 64 << 20;

/// How long the last replies may take to reach a client that reads slowly.
const LINGER: Duration = Duration::from_millis(500);

/// Runs a kernel on the sockets that `connection_file` names, until it is shut down or its parent
/// dies. A cancelled cell may still be unwinding then, so the process should end.
pub fn serve<B: Backend>(
    connection_file: &Path,
    description: Description,
    make_backend: impl FnOnce() -> B + Send + 'static,
) -> io::Result<()> {
    let connection = Connection::read(connection_file)?;
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .max_blocking_threads(1)
        .thread_keep_alive(Duration::from_millis(100))
        .build()?;
    runtime.block_on(run(&connection, description, make_backend))
}

async fn run<B: Backend>(
    connection: &Connection,
    description: Description,
    make_backend: impl FnOnce() -> B + Send + 'static,
) -> io::Result<()> {
    let process = Process::watch()?;
    let relays = Relays::new()?;
    let shell_gate = Gate::new(connection.listen(connection.shell_port)?, &relays);
    let control_gate = Gate::new(connection.listen(connection.control_port)?, &relays);
    let iopub_gate = Gate::new(connection.listen(connection.iopub_port)?, &relays);
    let stdin_gate = Gate::new(connection.listen(connection.stdin_port)?, &relays);
    let heartbeat_gate = Gate::new(connection.listen(connection.hb_port)?, &relays);

    let codec = Arc::new(Codec::new(connection.key.as_bytes()));
    let (publisher, publications) = Publisher::new(&codec);
    let (shell_replier, shell_replies) = Replier::new(&codec);
    let (control_replier, control_replies) = Replier::new(&codec);
    let running = Arc::new(Running::default());
    let control = Arc::new(Control::new(&description, &publisher, &running));
    publisher.status("starting", None);

    let (requests, queue) = mpsc::channel();
    let shell = Queue::new(queue, &shell_replier, &publisher, &control, &running);
    let evaluation = thread::Builder::new().name("evaluation".to_owned());
    evaluation.stack_size(EVALUATION_STACK).spawn(move || shell.run(make_backend()))?;

    let life = async {
        tokio::select! {
            () = control.shutdown_requested() => {}
            () = process.until_ended(|| running.interrupt()) => {}
            () = running.tick() => {}
            () = heartbeat::run(heartbeat_gate) => {}
            () = stdin::run(stdin_gate) => {}
        }
        running.interrupt();
        shell_replier.close();
        control_replier.close();
        publisher.close();
    };
    tokio::join!(
        life,
        iopub::run(iopub_gate, &codec, publications),
        router::run(shell_gate, &codec, shell_replies, |request| drop(requests.send(request))),
        router::run(control_gate, &codec, control_replies, |request| {
            control.handle(&request, &control_replier);
        }),
    );
    relays.finish(LINGER).await;
    Ok(())
}
