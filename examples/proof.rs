//! Proves that the Grötzsch graph has no colouring with three colours, and checks the proof.

use varietal::{Attachment, Budget, Job, Status, coloring, verify};

const GRAPH: &str = include_str!("../graphs/groetzsch.col");

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let budget = Budget::unlimited();
    let mut request = coloring::Request::default();
    request.colors = Some(3);
    request.ask.certificate = true;
    let report = request.run(GRAPH, &budget)?;
    let proof = report.attachment(Attachment::Certificate, &budget)?.ok_or("no proof")?;

    let mut check = verify::Request::new(proof.into());
    check.colors = Some(3);
    let verdict = check.run(GRAPH, &budget)?;
    print!("{verdict}");
    assert_eq!(verdict.status(), Status::Yes);
    Ok(())
}
