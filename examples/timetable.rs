//! Colours a graph, and takes the answer as text, as JSON and as a picture.

use std::time::Duration;

use varietal::{Budget, Job, coloring};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let budget = Budget::unlimited().with_timeout(Duration::from_secs(10));
    let mut request = coloring::Request::default();
    request.forced = true;
    request.ask.count = true;
    let report = request.run(include_str!("../graphs/exams.toml"), &budget)?;
    print!("{report}");

    let answer = serde_json::to_value(&report)?;
    println!("Algebra is in period {}.", answer["coloring"]["algebra"]);
    let picture = report.svg(&budget)?.ok_or("there is no picture")?;
    println!("The picture takes {} bytes.", picture.len());
    Ok(())
}
