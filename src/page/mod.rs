//! The web page's one call. The server and the WebAssembly module both hand it to [`answer`].
//!
//! A call is a line of JSON, `{"job", "name", "options", "files"}`, and then the input's bytes. It is
//! answered by lines of JSON: any number of `{"progress"}`, and then one `{"answers", "omitted"}`.
//! Each answer is `{"headline", "json", "text", "messages", "files"}` or
//! `{"error", "line", "column"}`.
//!
//! This is shared with the `web` crate, and is no part of the library's interface.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use serde::Deserialize;
use serde_json::{Map, Value, json};

use crate::budget::Stopwatch;
use crate::threads::locked;
use crate::{Attachment, Budget, Error, Input, InputError, Job, Report, Request, Result};

/// The time that a call may take, unless the server is given another.
pub const TIME_LIMIT: Duration = Duration::from_secs(60);
/// The memory that a call may take, unless the server is given another.
pub const MEMORY_LIMIT: usize = 1 << 30;
/// The most bytes in a call, and in the answers to it.
pub const SIZE_LIMIT: usize = 64 << 20;
/// A batch is answered only so far.
const MOST_ANSWERS: usize = 200;
const PROGRESS_EVERY: Duration = Duration::from_millis(100);
/// What a picture may take after a limit has ended the work.
const DRAWING_TIME: Duration = Duration::from_millis(500);

const FILES: [(&str, Attachment); 4] = [
    ("svg", Attachment::Svg),
    ("certificate", Attachment::Certificate),
    ("dot", Attachment::Dot),
    ("geojson", Attachment::GeoJson),
];

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Call {
    job: String,
    /// What messages call the input.
    name: String,
    options: Map<String, Value>,
    /// The attachments that are wanted, by their names in `FILES`.
    files: Vec<String>,
}

/// Answers `call`, and gives each line of the reply to `send`.
pub fn answer(call: &[u8], budget: Budget, send: impl Fn(&str) + Send + Sync + 'static) {
    let send = Arc::new(send);
    let (sender, last) = (send.clone(), Mutex::new(Stopwatch::start()));
    let budget = budget.with_progress(move |progress| {
        let mut last = locked(&last);
        if last.elapsed() >= PROGRESS_EVERY {
            *last = Stopwatch::start();
            sender(&json!({ "progress": progress }).to_string());
        }
    });
    send(&answers(call, &budget).unwrap_or_else(|error| reply([refusal(&error)], false)));
}

/// The last line of a call that could not be answered.
pub fn failure(message: &str) -> String {
    reply([json!({ "error": message })], false)
}

/// The message for a call of more than [`SIZE_LIMIT`] bytes.
pub fn too_large() -> String {
    format!("the input is past the page's limit of {} MiB; use the command", SIZE_LIMIT >> 20)
}

fn answers(call: &[u8], budget: &Budget) -> Result<String> {
    if call.len() > SIZE_LIMIT {
        return Err(InputError::new(too_large()).into());
    }
    let (head, bytes) = call.split_at(memchr::memchr(b'\n', call).map_or(0, |end| end + 1));
    let Call { job, name, options, files } = serde_json::from_slice(head)
        .map_err(|error| InputError::new(format!("the call is malformed: {error}")))?;
    let request = Request::new(&job, options)?;
    let mut reports = request.reports(Input::new(&name, bytes), budget);
    let mut answers = Vec::new();
    for report in reports.by_ref().take(MOST_ANSWERS) {
        // Only the first of a batch is drawn.
        let files = if answers.is_empty() { &files[..] } else { &[] };
        answers.push(report.map_or_else(|error| refusal(&error), |it| shown(&it, files, budget)));
    }
    let reply = reply(answers, reports.next().is_some());
    match reply.len() {
        0..=SIZE_LIMIT => Ok(reply),
        _ => Ok(failure("the answer is past the page's size limit; use the command")),
    }
}

fn reply(answers: impl IntoIterator<Item = Value>, omitted: bool) -> String {
    json!({ "answers": Value::from_iter(answers), "omitted": omitted }).to_string()
}

fn refusal(error: &Error) -> Value {
    let (line, column) = match error {
        Error::Input(fault) => (fault.line(), fault.column()),
        _ => (None, None),
    };
    json!({ "error": error.to_string(), "line": line, "column": column })
}

fn shown(report: &Report, wanted: &[String], budget: &Budget) -> Value {
    let grace = Budget::unlimited().with_timeout(DRAWING_TIME);
    let budget = if report.stopped().is_some() { &grace } else { budget };
    let (mut messages, mut files) = (report.messages().to_vec(), Map::new());
    for (name, kind) in FILES.into_iter().filter(|(name, _)| wanted.iter().any(|it| it == name)) {
        match report.attachment(kind, budget) {
            Ok(contents) => files.extend(contents.map(|contents| (name.into(), contents.into()))),
            Err(error) => messages.push(format!("no {name} was made: {error}")),
        }
    }
    json!({
        "headline": report.headline(),
        "json": report.json(),
        "text": report.to_string(),
        "messages": messages,
        "files": files,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn last_line(call: &str) -> Value {
        let last = Arc::new(Mutex::new(String::new()));
        let kept = last.clone();
        answer(call.as_bytes(), Budget::unlimited(), move |line| {
            line.clone_into(&mut locked(&kept))
        });
        serde_json::from_str(&locked(&last)).unwrap()
    }

    #[test]
    fn a_long_batch_is_cut_and_a_bad_entry_names_its_line() {
        let head = r#"{"job": "color", "name": "many", "options": {}, "files": ["svg"]}"#;
        let reply = last_line(&format!("{head}\nC~\nC\n{}", "C^\n".repeat(MOST_ANSWERS)));
        let answers = reply["answers"].as_array().unwrap();
        assert_eq!((answers.len(), &reply["omitted"]), (MOST_ANSWERS, &true.into()));
        assert!(answers[0]["files"]["svg"].is_string() && answers[2]["files"]["svg"].is_null());
        assert_eq!(answers[1]["line"], 2);
    }

    #[test]
    fn a_malformed_call_is_refused() {
        for call in ["", "{}\n", r#"{"job": "serve", "name": "", "options": {}, "files": []}"#] {
            assert!(last_line(&format!("{call}\n"))["answers"][0]["error"].is_string(), "{call}");
        }
    }
}
