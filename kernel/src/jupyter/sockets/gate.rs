//! Stands between the clients and a `zeromq` socket, so that no client can harm the kernel.
//!
//! `zeromq` allocates whatever length a frame declares, before any signature can be checked, and
//! its publisher waits for the slowest subscriber. So each connection is relayed: on the way in,
//! an oversized message closes it, and on the way out it has a backlog of its own.
//!
//! `zeromq` adopts listeners but not streams. The inner end of a relay is therefore a Unix socket
//! in a private directory, whose name is removed as soon as the relay has connected to it.

use std::collections::VecDeque;
use std::os::unix::net as blocking;
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, fs, io};

use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt};
use tokio::net::UnixStream;
use tokio::sync::mpsc;
use tokio::time::{sleep, timeout};
use zeromq::{Socket, SocketRecv, SocketSend, ZmqMessage};

use super::connection::{Listener, Stream, explained};
use super::framing::Meter;

/// A longer message closes its connection unread.
const MAX_MESSAGE_BYTES: usize = 128_000_000;

/// A client that falls further behind is disconnected. ZeroMQ then connects it again.
const MAX_BACKLOG_BYTES: usize = 256_000_000;

const CHUNK: usize = 16 << 10;

/// The pause after a failure to accept, which lasts while the process is out of descriptors.
const RETRY: Duration = Duration::from_millis(50);

/// The relays of all gates.
pub(super) struct Relays {
    directory: PathBuf,
    /// Nothing is ever sent: the channel closes when the last relay drops its sender.
    alive: mpsc::Sender<()>,
    ended: mpsc::Receiver<()>,
}

impl Relays {
    pub fn new() -> io::Result<Self> {
        // The user's temporary directory may be too deep for the address of a Unix socket.
        let usable = |directory: PathBuf| link(&directory).map(|_| directory);
        let directory = usable(env::temp_dir()).or_else(|_| usable("/tmp".into()));
        let directory = directory
            .map_err(|error| explained("cannot write to a temporary directory", &error))?;
        let (alive, ended) = mpsc::channel(1);
        Ok(Self { directory, alive, ended })
    }

    /// Waits for the relays of closed sockets to deliver their backlogs.
    pub async fn finish(mut self, patience: Duration) {
        drop(self.alive);
        let _ = timeout(patience, self.ended.recv()).await;
    }
}

/// A socket that clients reach only through relays.
pub(super) struct Gate<S> {
    socket: S,
    listener: Listener,
    directory: PathBuf,
    alive: mpsc::Sender<()>,
}

impl<S: Socket + SocketRecv + SocketSend> Gate<S> {
    pub fn new(listener: Listener, relays: &Relays) -> Self {
        let (directory, alive) = (relays.directory.clone(), relays.alive.clone());
        Self { socket: S::new(), listener, directory, alive }
    }

    /// The next message, admitting clients meanwhile. Dropping the future loses no message.
    pub async fn receive(&mut self) -> ZmqMessage {
        loop {
            tokio::select! {
                // An error concerns one client, which the socket has dropped.
                message = self.socket.recv() => if let Ok(message) = message {
                    return message;
                },
                client = self.listener.accept() => if let Err(error) = self.admit(client).await {
                    eprintln!("cannot accept a client: {error}");
                    sleep(RETRY).await;
                },
            }
        }
    }

    /// Sends a message, unless its client has left.
    pub async fn send(&mut self, message: ZmqMessage) {
        let _ = self.socket.send(message).await;
    }

    async fn admit(&mut self, client: io::Result<Box<dyn Stream>>) -> io::Result<()> {
        let client = client?;
        let (listener, inner) = link(&self.directory)?;
        let endpoint = self.socket.bind_listener(listener).await.map_err(io::Error::other)?;
        let binding = self.socket.binds().remove(&endpoint);
        let alive = self.alive.clone();
        tokio::spawn(async move {
            // The socket greets once it has accepted, and then needs the listener no more.
            let _ = inner.readable().await;
            drop(binding);
            relay(client, inner).await;
            drop(alive);
        });
        Ok(())
    }
}

/// A listener with no name, and the one connection that waits on it.
fn link(directory: &Path) -> io::Result<(blocking::UnixListener, UnixStream)> {
    let owner_only = std::os::unix::fs::PermissionsExt::from_mode(0o700);
    let private = tempfile::Builder::new().permissions(owner_only).tempdir_in(directory)?;
    let path = private.path().join("jupyter-relay");
    let listener = blocking::UnixListener::bind(&path)?;
    let stream = blocking::UnixStream::connect(&path)?;
    fs::remove_file(path)?;
    stream.set_nonblocking(true)?;
    Ok((listener, UnixStream::from_std(stream)?))
}

async fn relay(client: Box<dyn Stream>, mut inner: UnixStream) {
    let (from_client, to_client) = tokio::io::split(client);
    let (from_socket, to_socket) = inner.split();
    let outcome = tokio::select! {
        outcome = pass_in(from_client, to_socket) => outcome,
        outcome = pass_out(from_socket, to_client) => outcome,
    };
    if let Err(error) = outcome
        && error.kind() == io::ErrorKind::QuotaExceeded
    {
        eprintln!("disconnected a client: {error}");
    }
}

async fn pass_in(
    mut client: impl AsyncRead + Unpin,
    mut socket: impl AsyncWrite + Unpin,
) -> io::Result<()> {
    let mut meter = Meter::new(MAX_MESSAGE_BYTES);
    let mut chunk = Vec::with_capacity(CHUNK);
    while client.read_buf(&mut chunk).await? > 0 {
        if !meter.admits(&chunk) {
            return Err(past_limit("its message", MAX_MESSAGE_BYTES));
        }
        socket.write_all(&chunk).await?;
        chunk.clear();
    }
    Ok(())
}

async fn pass_out(
    mut socket: impl AsyncRead + Unpin,
    mut client: impl AsyncWrite + Unpin,
) -> io::Result<()> {
    let mut backlog = VecDeque::new();
    let mut chunk = Vec::with_capacity(CHUNK);
    loop {
        tokio::select! {
            biased;
            written = client.write_buf(&mut backlog), if !backlog.is_empty() => {
                written?;
                if backlog.is_empty() {
                    backlog.shrink_to(CHUNK);
                }
            }
            read = socket.read_buf(&mut chunk) => {
                if !matches!(read, Ok(1..)) {
                    return client.write_all_buf(&mut backlog).await;
                }
                if backlog.len() + chunk.len() > MAX_BACKLOG_BYTES {
                    return Err(past_limit("the output that it has not read", MAX_BACKLOG_BYTES));
                }
                backlog.try_reserve(chunk.len())?;
                backlog.extend(&chunk);
                chunk.clear();
            }
        }
    }
}

fn past_limit(what: &str, limit: usize) -> io::Error {
    let message = format!("{what} is past the limit of {} MB", limit / 1_000_000);
    io::Error::new(io::ErrorKind::QuotaExceeded, message)
}
