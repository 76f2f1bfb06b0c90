//! Goes through a file of Sudokus. A puzzle that cannot be read spoils no other.

use std::fs::File;

use varietal::{Budget, Input, Job, sudoku};

fn main() -> std::io::Result<()> {
    let path = std::env::args().nth(1).unwrap_or("puzzles/sudoku/batch.txt".into());
    let (request, budget) = (sudoku::Request::default(), Budget::unlimited());
    for report in request.reports(Input::new(&path, File::open(&path)?), &budget) {
        match report {
            Ok(report) => println!("{}", report.json()),
            Err(error) => eprintln!("{error}"),
        }
    }
    Ok(())
}
