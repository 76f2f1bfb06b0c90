//! As much of HTTP/1.1 as one page needs: one request a connection, bounded in size and time.

use std::io::{self, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::time::{Duration, Instant};

const LONGEST_HEAD: usize = 32 << 10;
const MOST_HEADERS: usize = 100;
/// The time for a client to send the head of its request, its body, or to take a piece of the reply.
const PATIENCE: Duration = Duration::from_secs(10);

/// Scripts, styles and calls come only from the server. Pictures are shown as images, which run no
/// script. No other site may frame the page or embed what it serves.
const HEADERS: &str = "\
    Content-Security-Policy: default-src 'none'; script-src 'self'; style-src 'self'; \
    img-src 'self' blob:; connect-src 'self'; base-uri 'none'; form-action 'none'; \
    frame-ancestors 'none'\r\n\
    Cross-Origin-Resource-Policy: same-origin\r\n\
    X-Content-Type-Options: nosniff\r\n\
    Referrer-Policy: same-origin\r\n\
    Cache-Control: no-store\r\n\
    Connection: close\r\n";

/// A request up to its body.
pub(super) struct Head {
    pub(super) method: String,
    /// Without the query.
    pub(super) path: String,
    pub(super) host: Option<String>,
    pub(super) origin: Option<String>,
    pub(super) length: Option<u64>,
    /// What has been read of the body.
    start: Vec<u8>,
}

impl Head {
    pub(super) fn read(stream: &TcpStream) -> Result<Self, Refusal> {
        stream.set_write_timeout(Some(PATIENCE))?;
        let (mut bytes, deadline) = (Vec::new(), Instant::now() + PATIENCE);
        while bytes.len() < LONGEST_HEAD {
            read_more(stream, &mut bytes, deadline)?;
            let mut headers = [httparse::EMPTY_HEADER; MOST_HEADERS];
            let mut request = httparse::Request::new(&mut headers);
            if let httparse::Status::Complete(end) = request.parse(&bytes).map_err(malformed)? {
                return Self::new(&request, &bytes[end..]);
            }
        }
        Err(Refusal::new("431 Request Header Fields Too Large", "the headers are too long"))
    }

    fn new(request: &httparse::Request, start: &[u8]) -> Result<Self, Refusal> {
        let only = |name: &str| {
            let mut all = request.headers.iter().filter(|it| it.name.eq_ignore_ascii_case(name));
            match (all.next(), all.next()) {
                (first, None) => Ok(first.map(|it| String::from_utf8_lossy(it.value).into_owned())),
                _ => Err(malformed(format!("{name} is given twice"))),
            }
        };
        let length = only("Content-Length")?.map(|text| text.parse()).transpose();
        Ok(Self {
            method: request.method.unwrap_or_default().into(),
            path: request.path.and_then(|path| path.split('?').next()).unwrap_or_default().into(),
            host: only("Host")?,
            origin: only("Origin")?,
            length: length.map_err(malformed)?,
            start: start.into(),
        })
    }

    pub(super) fn body(self, stream: &TcpStream, length: usize) -> io::Result<Vec<u8>> {
        let (mut bytes, deadline) = (self.start, Instant::now() + PATIENCE);
        while bytes.len() < length {
            read_more(stream, &mut bytes, deadline)?;
        }
        bytes.truncate(length);
        Ok(bytes)
    }
}

fn read_more(mut stream: &TcpStream, bytes: &mut Vec<u8>, deadline: Instant) -> io::Result<()> {
    // A timeout of zero is an error, which is what a deadline that has passed should give.
    stream.set_read_timeout(Some(deadline.saturating_duration_since(Instant::now())))?;
    let mut chunk = [0; 1 << 14];
    match stream.read(&mut chunk)? {
        0 => Err(io::ErrorKind::UnexpectedEof.into()),
        count => bytes.write_all(&chunk[..count]),
    }
}

/// Sends a whole response.
pub(super) fn send(
    mut stream: &TcpStream,
    status: &str,
    kind: &str,
    body: &[u8],
) -> io::Result<()> {
    let head = head(status, kind, &format!("Content-Length: {}\r\n", body.len()));
    stream.write_all(&[head.as_bytes(), body].concat())
}

/// Starts a response whose body ends when the connection does.
pub(super) fn start(mut stream: &TcpStream, kind: &str) -> io::Result<()> {
    stream.set_nodelay(true)?;
    stream.write_all(head("200 OK", kind, "").as_bytes())
}

fn head(status: &str, kind: &str, more: &str) -> String {
    format!("HTTP/1.1 {status}\r\nContent-Type: {kind}; charset=utf-8\r\n{HEADERS}{more}\r\n")
}

/// A status other than 200, with its reason as plain text.
pub(super) struct Refusal {
    status: &'static str,
    reason: String,
}

impl Refusal {
    pub(super) fn new(status: &'static str, reason: impl Into<String>) -> Self {
        Self { status, reason: reason.into() }
    }

    /// The rest of the request is then read and dropped for a while. Closing with unread input
    /// would reset the connection, and the client would not see the reason.
    pub(super) fn send(&self, stream: &TcpStream) {
        let deadline = Instant::now() + PATIENCE;
        let mut open = send(stream, self.status, "text/plain", self.reason.as_bytes())
            .and_then(|()| stream.shutdown(Shutdown::Write));
        while open.is_ok() {
            open = read_more(stream, &mut Vec::new(), deadline);
        }
    }
}

impl From<io::Error> for Refusal {
    fn from(error: io::Error) -> Self {
        malformed(error)
    }
}

fn malformed(why: impl ToString) -> Refusal {
    Refusal::new("400 Bad Request", why.to_string())
}
