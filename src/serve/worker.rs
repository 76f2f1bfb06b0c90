//! A call in a process of its own, so that its memory is its own and its end is not the server's.
//!
//! The server writes the call's length and bytes to the worker's standard input, and keeps that open.
//! The worker writes the lines of the reply. It is killed when the client goes, and cancels itself
//! when its standard input ends, so that it does not outlive the server either.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use super::http;
use crate::threads::locked;
use crate::{Budget, page};

/// The hidden command that runs [`work`].
const COMMAND: &str = "serve-worker";

/// What each call may take.
pub(crate) struct Limits {
    pub(crate) time: Duration,
    pub(crate) memory: usize,
    pub(crate) threads: Option<u16>,
}

/// Runs `call` in a worker, and passes its lines on to `client`.
pub(super) fn relay(call: &[u8], limits: &Limits, mut client: &TcpStream) -> io::Result<()> {
    let mut worker = spawn(limits)?;
    let (Some(mut input), Some(output), Some(mut errors)) =
        (worker.stdin.take(), worker.stdout.take(), worker.stderr.take())
    else {
        unreachable!("all three are piped")
    };
    let worker = std::sync::Mutex::new(worker);
    let end = || {
        let mut worker = locked(&worker);
        let _ = worker.kill().and_then(|()| worker.wait());
    };
    client.set_read_timeout(None)?;
    std::thread::scope(|scope| {
        // A client sends nothing more, so this read returns when the connection ends.
        let watcher = std::thread::Builder::new().spawn_scoped(scope, move || {
            let _ = { client }.read(&mut [0]);
            end();
        });
        // A worker that ends before it has the call says why on standard error.
        let _ = input.write_all(&(call.len() as u64).to_le_bytes()).and(input.write_all(call));
        let relayed = watcher.and_then(|_| http::start(client, "application/x-ndjson"));
        let relayed = relayed.and_then(|()| match pass_on(output, client)? {
            true => Ok(()),
            false => writeln!(client, "{}", page::failure(&last_words(&mut errors))),
        });
        end();
        let _ = client.shutdown(std::net::Shutdown::Both);
        relayed
    })
}

/// The worker's own watchdog holds it to the limits.
fn spawn(limits: &Limits) -> io::Result<Child> {
    let mut command = Command::new(std::env::current_exe()?);
    command.args([COMMAND, "--timeout", &limits.time.as_secs_f64().to_string()]);
    command.args(["--memory", &limits.memory.to_string()]);
    command.args(limits.threads.map(|threads| format!("--threads={threads}")));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()
}

/// Copies whole lines, and says whether the answers were among them.
fn pass_on(output: impl Read, mut client: &TcpStream) -> io::Result<bool> {
    let (mut output, mut line) = (BufReader::new(output), Vec::new());
    while output.read_until(b'\n', &mut line)? > 0 && line.ends_with(b"\n") {
        client.write_all(&line)?;
        if line.starts_with(br#"{"answers""#) {
            return Ok(true);
        }
        line.clear();
    }
    Ok(false)
}

fn last_words(errors: &mut impl Read) -> String {
    let mut words = String::new();
    let _ = errors.take(1 << 12).read_to_string(&mut words);
    match words.trim().trim_start_matches("varietal: ") {
        "" => "the work was ended by the system".into(),
        words => words.into(),
    }
}

/// The worker's side. `print` writes to standard output.
pub(crate) fn work(budget: &Budget, print: fn(&[u8]) -> io::Result<()>) -> io::Result<()> {
    let (mut length, mut call) = ([0; 8], Vec::new());
    io::stdin().read_exact(&mut length)?;
    io::stdin().take(u64::from_le_bytes(length)).read_to_end(&mut call)?;
    let orphaned = budget.clone();
    std::thread::Builder::new().spawn(move || {
        let _ = io::stdin().read(&mut [0]);
        orphaned.cancel();
    })?;
    // If the server has gone, nobody is left to tell.
    page::answer(&call, budget.clone(), move |line| _ = print(format!("{line}\n").as_bytes()));
    Ok(())
}
