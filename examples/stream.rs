//! Prints all 288 solutions of the blank 4x4 Sudoku while they are found, as the command does.

use std::io::{self, Write};

use varietal::{Budget, Event, Job, Presentation, sudoku};

fn main() -> io::Result<()> {
    let mut request = sudoku::Request::default();
    request.ask.all = true;
    let output = |event: Event| match event {
        Event::Text(text) => io::stdout().write_all(text),
        Event::Message(message) => writeln!(io::stderr(), "{message}"),
        _ => Ok(()),
    };
    let blank = ".".repeat(16);
    let status = request.stream(blank, &Presentation::default(), &Budget::unlimited(), output)?;
    std::process::exit(status.code().into())
}
