//! The heartbeat socket, which echoes.

use zeromq::RouterSocket;

use super::gate::Gate;

/// A router echoes as a reply socket would, and never waits for a client to read.
pub(super) async fn run(mut gate: Gate<RouterSocket>) {
    loop {
        let ping = gate.receive().await;
        gate.send(ping).await;
    }
}
