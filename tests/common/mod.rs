//! Runs the real binary from the repository root.

#![allow(dead_code, reason = "each test file uses its own part")]

use std::io::Write;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use serde_json::Value;

pub(crate) const BINARY: &str = env!("CARGO_BIN_EXE_varietal");

/// A finished run.
#[derive(Debug)]
pub(crate) struct Run {
    pub(crate) status: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

/// `varietal` with these arguments, whatever colours the caller's environment asks for.
pub(crate) fn command(args: &[&str]) -> Command {
    let mut command = Command::new(BINARY);
    command.current_dir(env!("CARGO_MANIFEST_DIR")).args(args);
    command.env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
    command
}

/// Starts `varietal` with a pipe on each of its streams.
pub(crate) fn started(args: &[&str]) -> Child {
    let mut command = command(args);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.spawn().expect("the binary starts")
}

/// Runs `varietal` with nothing on standard input.
pub(crate) fn varietal(args: &[&str]) -> Run {
    piped("", args)
}

/// Runs `varietal` with `input` on standard input; name it as `-` in `args`.
pub(crate) fn piped(input: impl AsRef<[u8]>, args: &[&str]) -> Run {
    let output = assert_cmd::Command::from_std(command(args))
        .write_stdin(input.as_ref())
        .timeout(Duration::from_secs(120))
        .output()
        .expect("the binary starts");
    let text = |bytes| String::from_utf8(bytes).expect("the output is UTF-8");
    let (stdout, stderr) = (text(output.stdout), text(output.stderr));
    assert!(!stderr.contains("panicked"), "{stderr}");
    Run { status: output.status.code().expect("no signal ends the run"), stdout, stderr }
}

impl Run {
    /// Requires this exit status.
    #[track_caller]
    pub(crate) fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}{}", self.stdout, self.stderr);
        self
    }

    /// Requires these words on standard output or standard error.
    #[track_caller]
    pub(crate) fn says(self, words: &str) -> Self {
        let Self { stdout, stderr, .. } = &self;
        assert!(
            stdout.contains(words) || stderr.contains(words),
            "no {words:?} in:\n{stdout}{stderr}"
        );
        self
    }

    /// The JSON object of each line.
    #[track_caller]
    pub(crate) fn answers(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).expect("a JSON line")).collect()
    }

    /// The only JSON object.
    #[track_caller]
    pub(crate) fn json(&self) -> Value {
        let mut answers = self.answers();
        assert_eq!(answers.len(), 1, "{}{}", self.stdout, self.stderr);
        answers.remove(0)
    }
}

/// A folder for a test's files, removed when it is dropped.
pub(crate) struct Scratch(tempfile::TempDir);

impl Scratch {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().expect("a temporary folder"))
    }

    /// The path of a file in the folder, as an argument.
    pub(crate) fn path(&self, name: &str) -> String {
        self.0.path().join(name).display().to_string()
    }

    /// Writes a file and gives its path.
    pub(crate) fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> String {
        std::fs::write(self.path(name), contents).expect("the file is written");
        self.path(name)
    }

    pub(crate) fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).expect("the file exists")
    }
}

/// An edge list with half of all pairs. At 200 vertices nobody can prove its chromatic number.
pub(crate) fn dense_graph(vertices: usize) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let pairs = (0..vertices).flat_map(|b| (0..b).map(move |a| (a, b)));
    pairs.filter(|_| random.bool()).map(|(a, b)| format!("{a} {b}\n")).collect()
}

/// Whether an outside program is installed. If not, the test is reported as skipped, and under
/// `CI=true` it fails.
pub(crate) fn installed(program: &str) -> bool {
    let folders = std::env::var_os("PATH").unwrap_or_default();
    available(program, std::env::split_paths(&folders).any(|folder| folder.join(program).is_file()))
}

/// As [`installed`], for a module of `python3`.
pub(crate) fn importable(module: &str) -> bool {
    let run = Command::new("python3").args(["-c", &format!("import {module}")]).output();
    available(module, run.is_ok_and(|run| run.status.success()))
}

fn available(name: &str, found: bool) -> bool {
    if !found {
        let is_ci = std::env::var("CI").is_ok_and(|value| value == "true");
        assert!(!is_ci, "{name} is not installed, and no test may be skipped in CI");
        let test = std::thread::current().name().unwrap_or("an example").to_owned();
        // The harness hides what `eprintln!` prints in a test that passes, but not this.
        let line = format!("SKIPPED {test}: {name} is not installed\n");
        std::io::stderr().write_all(line.as_bytes()).unwrap();
    }
    found
}
