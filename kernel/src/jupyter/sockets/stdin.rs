//! The stdin socket. No cell asks for input, so whatever arrives is unsolicited.

use zeromq::RouterSocket;

use super::gate::Gate;

pub(super) async fn run(mut gate: Gate<RouterSocket>) {
    loop {
        gate.receive().await;
    }
}
