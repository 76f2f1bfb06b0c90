//! Runs a request, and sends what it writes to the terminal and to files.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::console::JsonLines;
use super::destination::Destination;
use super::{console, files};
use crate::report::Failure;
use crate::{Attachment, Budget, Event, Input, InputError, Job, Presentation, Request, Status};

pub(super) type Outcome = Result<Status, Failure>;

/// The files that a command can write, each with its path if it is asked for.
pub(super) type Outputs<'a> = &'a [(Attachment, &'a Option<PathBuf>)];

/// What every command's run has.
pub(super) struct Session<'a> {
    pub(super) json: bool,
    pub(super) seed: u64,
    pub(super) budget: &'a Budget,
}

impl Session<'_> {
    /// Runs `request` on a file, or on standard input for `-`.
    pub(super) fn run(&self, request: Request, file: &Path, outputs: Outputs) -> Outcome {
        self.run_on(request, files::open(file)?, file, outputs)
    }

    /// Runs `request` on `input`. No output may replace `file`.
    pub(super) fn run_on(
        &self,
        request: Request,
        input: Input,
        file: &Path,
        outputs: Outputs,
    ) -> Outcome {
        let destinations = destinations(outputs, file)?;
        let presentation = Presentation {
            json: self.json,
            color: console::wants_color(),
            silent: outputs.iter().any(|(_, path)| path.as_deref() == Some(Path::new("-"))),
            attachments: destinations.iter().map(|(kind, _)| *kind).collect(),
        };
        if presentation.silent {
            console::expect(JsonLines::None);
        } else if self.json && !destinations.is_empty() {
            console::expect(JsonLines::One);
        }
        let output = |event: Event| match event {
            Event::Text(text) => console::print(text),
            Event::Message(message) => {
                console::warn(message);
                Ok(())
            }
            Event::Attachment(kind, contents) => (destinations.iter())
                .filter(|(wanted, _)| *wanted == kind)
                .try_for_each(|(_, destination)| destination.write(contents.as_bytes())),
        };
        Ok(request.stream(input, &presentation, self.budget, output)?)
    }

    /// Reports a failure, and gives the exit status.
    pub(super) fn finish(&self, outcome: Outcome) -> Status {
        super::progress::finish();
        match outcome {
            Ok(status) => status,
            // Nobody reads standard output any more, as after `| head`.
            Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => Status::Yes,
            Err(Failure::Stopped { stop, .. }) => super::watchdog::cut_off(stop, self.budget),
            Err(failure) => {
                console::warn(&failure.message(self.budget));
                failure.status()
            }
        }
    }
}

fn destinations(
    outputs: Outputs,
    input: &Path,
) -> Result<Vec<(Attachment, Destination)>, InputError> {
    let mut found: Vec<(Attachment, Destination)> = Vec::new();
    for (kind, path) in outputs.iter().filter_map(|(kind, path)| Some((*kind, path.as_ref()?))) {
        let destination = Destination::new(path, input)?;
        if let Some((other, _)) = found.iter().find(|(_, other)| *other == destination) {
            return Err(InputError::new(format!("{other} and {kind} name the same file")));
        }
        found.push((kind, destination));
    }
    Ok(found)
}

/// Prints a command's whole output.
pub(super) fn print(output: io::Result<Vec<u8>>) -> Outcome {
    console::print(&output?)?;
    Ok(Status::Yes)
}
