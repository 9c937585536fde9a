//! The connection file, and listeners on the addresses that it names.

use std::num::NonZeroU16;
use std::os::unix::fs::FileTypeExt;
use std::path::{Path, PathBuf};
use std::{fs, io};

use serde::Deserialize;
use serde::de::IgnoredAny;
use tokio::io::{AsyncRead, AsyncWrite};
use tokio::net::{TcpListener, UnixListener};

/// Where to listen, and the key that signs messages.
#[derive(Deserialize)]
pub(super) struct Connection {
    #[serde(default)]
    transport: Transport,
    ip: String,
    #[serde(default, rename = "signature_scheme")]
    _scheme: Scheme,
    pub key: String,
    pub shell_port: NonZeroU16,
    pub control_port: NonZeroU16,
    pub iopub_port: NonZeroU16,
    pub stdin_port: NonZeroU16,
    pub hb_port: NonZeroU16,
    curve_publickey: Option<IgnoredAny>,
    curve_secretkey: Option<IgnoredAny>,
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Transport {
    #[default]
    Tcp,
    Ipc,
}

#[derive(Default, Deserialize)]
enum Scheme {
    #[default]
    #[serde(rename = "hmac-sha256", alias = "")]
    HmacSha256,
}

impl Connection {
    pub fn read(path: &Path) -> io::Result<Self> {
        let read = || Ok(serde_json::from_slice(&fs::read(path)?)?);
        let connection: Self = read().map_err(|error| {
            explained(&format!("cannot read the connection file {}", path.display()), &error)
        })?;
        if connection.curve_publickey.is_some() || connection.curve_secretkey.is_some() {
            return Err(io::Error::other(format!(
                "the connection file {} has CurveZMQ keys, and this kernel cannot encrypt; \
                 for privacy, start Jupyter with --KernelManager.transport=ipc instead",
                path.display()
            )));
        }
        Ok(connection)
    }

    pub fn listen(&self, port: NonZeroU16) -> io::Result<Listener> {
        let ip = self.ip.as_str();
        let (address, listener) = match self.transport {
            Transport::Tcp => (format!("{ip}:{port}"), Listener::tcp(ip, port.get())),
            Transport::Ipc => {
                let path = format!("{ip}-{port}");
                (path.clone(), Listener::ipc(path.into()))
            }
        };
        listener.map_err(|error| explained(&format!("cannot listen on {address}"), &error))
    }
}

/// The same error, with what was being done in front of it.
pub(super) fn explained(attempt: &str, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("{attempt}: {error}"))
}

/// A client's connection, on either transport.
pub(super) trait Stream: AsyncRead + AsyncWrite + Send + Unpin {}

impl<T: AsyncRead + AsyncWrite + Send + Unpin> Stream for T {}

pub(super) enum Listener {
    Tcp(TcpListener),
    Ipc(UnixListener, PathBuf),
}

impl Listener {
    fn tcp(ip: &str, port: u16) -> io::Result<Self> {
        // ZeroMQ writes "every interface" as a star, and IPv6 addresses in brackets.
        let host = if ip == "*" { "0.0.0.0" } else { ip.trim_matches(['[', ']']) };
        let listener = std::net::TcpListener::bind((host, port))?;
        listener.set_nonblocking(true)?;
        TcpListener::from_std(listener).map(Self::Tcp)
    }

    fn ipc(path: PathBuf) -> io::Result<Self> {
        // A kernel that was killed leaves its socket behind, and a restart uses the same path.
        if fs::symlink_metadata(&path).is_ok_and(|file| file.file_type().is_socket()) {
            fs::remove_file(&path)?;
        }
        Ok(Self::Ipc(UnixListener::bind(&path)?, path))
    }

    pub async fn accept(&self) -> io::Result<Box<dyn Stream>> {
        match self {
            Self::Tcp(listener) => {
                let (stream, _) = listener.accept().await?;
                stream.set_nodelay(true)?;
                Ok(Box::new(stream))
            }
            Self::Ipc(listener, _) => Ok(Box::new(listener.accept().await?.0)),
        }
    }
}

impl Drop for Listener {
    fn drop(&mut self) {
        if let Self::Ipc(_, path) = self {
            // Jupyter may have removed it already.
            let _ = fs::remove_file(path);
        }
    }
}
