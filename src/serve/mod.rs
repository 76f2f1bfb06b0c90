//! The server of the page, for the user of this machine alone.
//!
//! It listens on the loopback address, and refuses a request whose `Host` or `Origin` is not its
//! own: that keeps out other sites' scripts, also by a name that is rebound to 127.0.0.1. All that it
//! serves is in the binary. Each call runs in a process of its own, which no call can outlive.

mod assets;
mod http;
mod worker;

use std::io;
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use http::{Head, Refusal};
pub(crate) use worker::{Limits, work};

use crate::page;

const MOST_CONNECTIONS: usize = 64;
const MOST_CALLS: usize = 4;

pub(crate) struct Server {
    listener: TcpListener,
    port: u16,
    limits: Limits,
    connections: AtomicUsize,
    calls: AtomicUsize,
}

/// One of a limited number of places, held until it is dropped.
struct Place<'a>(&'a AtomicUsize);

impl<'a> Place<'a> {
    fn take(taken: &'a AtomicUsize, most: usize) -> Option<Self> {
        let next = |count| (count < most).then_some(count + 1);
        taken.fetch_update(Relaxed, Relaxed, next).ok().map(|_| Self(taken))
    }
}

impl Drop for Place<'_> {
    fn drop(&mut self) {
        self.0.fetch_sub(1, Relaxed);
    }
}

impl Server {
    /// Port 0 is any that is free.
    pub(crate) fn bind(port: u16, limits: Limits) -> io::Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?;
        let port = listener.local_addr()?.port();
        Ok(Self { listener, port, limits, connections: 0.into(), calls: 0.into() })
    }

    pub(crate) fn address(&self) -> String {
        format!("http://127.0.0.1:{}/", self.port)
    }

    /// Serves until the process is ended. A connection that fails concerns only its own client.
    pub(crate) fn run(&self) {
        std::thread::scope(|scope| {
            for stream in self.listener.incoming().flatten() {
                let Some(place) = Place::take(&self.connections, MOST_CONNECTIONS) else {
                    continue;
                };
                let _ = std::thread::Builder::new().spawn_scoped(scope, move || {
                    if let Err(refusal) = self.respond(&stream) {
                        refusal.send(&stream);
                    }
                    drop(place);
                });
            }
        });
    }

    fn respond(&self, stream: &TcpStream) -> Result<(), Refusal> {
        let head = Head::read(stream)?;
        if !self.is_own(&head) {
            return Err(Refusal::new("403 Forbidden", format!("open {}", self.address())));
        }
        match (head.method.as_str(), head.path.as_str()) {
            ("POST", "/call") => self.call(head, stream),
            ("GET", path) => {
                let (kind, contents) =
                    assets::find(path).ok_or(Refusal::new("404 Not Found", "no such page"))?;
                Ok(http::send(stream, "200 OK", kind, contents)?)
            }
            _ => Err(Refusal::new("405 Method Not Allowed", "use GET, or POST to /call")),
        }
    }

    fn is_own(&self, head: &Head) -> bool {
        let Some(host) = &head.host else { return false };
        let (name, port) = host.rsplit_once(':').unwrap_or((host, "80"));
        matches!(name, "127.0.0.1" | "localhost")
            && port.parse() == Ok(self.port)
            && head.origin.as_ref().is_none_or(|origin| *origin == format!("http://{host}"))
    }

    fn call(&self, head: Head, stream: &TcpStream) -> Result<(), Refusal> {
        let length = head.length.ok_or(Refusal::new("411 Length Required", "give a length"))?;
        if length > page::SIZE_LIMIT as u64 {
            return Err(Refusal::new("413 Content Too Large", page::too_large()));
        }
        let busy =
            || Refusal::new("503 Service Unavailable", "too much is running; stop some of it");
        let _place = Place::take(&self.calls, MOST_CALLS).ok_or_else(busy)?;
        let call = head.body(stream, length as usize)?;
        Ok(worker::relay(&call, &self.limits, stream)?)
    }
}
