//! The kernel as a process: its signals, and the process that launched it.

use std::os::unix::net as blocking;
use std::os::unix::process::parent_id;
use std::time::Duration;
use std::{env, io};

use signal_hook::consts::{SIGINT, SIGTERM};
use tokio::io::AsyncReadExt;
use tokio::net::UnixStream;

const POLL: Duration = Duration::from_millis(500);

pub(super) struct Process {
    interrupts: UnixStream,
    terminations: UnixStream,
    parent: u32,
    /// The Jupyter process, which is not the parent when a wrapper script stands between.
    launcher: Option<i32>,
}

impl Process {
    pub fn watch() -> io::Result<Self> {
        let parent = parent_id();
        let launcher = env::var("JPY_PARENT_PID").ok().and_then(|pid| pid.parse().ok());
        // From inside a container the launcher is invisible. Only with init for a parent does its
        // absence at the start mean that it has died already.
        let launcher = launcher.filter(|&pid| pid > 0 && (exists(pid) || parent == 1));
        Ok(Self { interrupts: signals(SIGINT)?, terminations: signals(SIGTERM)?, parent, launcher })
    }

    /// Calls `interrupt` at each SIGINT, and returns at SIGTERM or when the kernel is an orphan.
    pub async fn until_ended(mut self, interrupt: impl Fn()) {
        let mut poll = tokio::time::interval(POLL);
        loop {
            tokio::select! {
                _ = self.interrupts.read_u8() => interrupt(),
                _ = self.terminations.read_u8() => return,
                _ = poll.tick() => if parent_id() != self.parent || !self.launcher.is_none_or(exists) {
                    return;
                },
            }
        }
    }
}

/// A stream that gets a byte for each such signal.
fn signals(signal: i32) -> io::Result<UnixStream> {
    let (reader, writer) = blocking::UnixStream::pair()?;
    signal_hook::low_level::pipe::register(signal, writer)?;
    reader.set_nonblocking(true)?;
    UnixStream::from_std(reader)
}

#[allow(unsafe_code)]
fn exists(pid: i32) -> bool {
    // SAFETY: `kill` takes no pointer, and with the signal 0 it sends nothing.
    let found = unsafe { libc::kill(pid, 0) } == 0;
    found || io::Error::last_os_error().raw_os_error() != Some(libc::ESRCH)
}
