//! A request for any job, as a program that speaks JSON gives it.

use serde_json::{Map, Value};

use crate::report::{Failure, Start, Work};
use crate::text::quoted;
use crate::workbench::{basis, ideal};
use crate::{
    Budget, Input, InputError, Job, Presentation, circles, coloring, solve, sudoku, verify,
};

/// The request of whichever job a user has named.
///
/// ```
/// use varietal::{Budget, Job, Request, Status};
///
/// let options = serde_json::from_str(r#"{"colors": 2}"#).unwrap();
/// let request = Request::new("color", options)?;
/// assert_eq!(request.run("graph { a -- b -- c -- a }", &Budget::unlimited())?.status(), Status::No);
/// # Ok::<(), varietal::Error>(())
/// ```
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Request {
    /// `color`.
    Color(coloring::Request),
    /// `sudoku`.
    Sudoku(sudoku::Request),
    /// `circles`.
    Circles(circles::Request),
    /// `solve`.
    Solve(solve::Request),
    /// `basis`.
    Basis(basis::Request),
    /// `ideal`.
    Ideal(ideal::Request),
    /// `verify`.
    Verify(verify::Request),
}

impl Request {
    /// The request of the command called `job`. Each option has the name of its flag, with `_`
    /// for `-`, and an unknown one is refused.
    pub fn new(job: &str, options: Map<String, Value>) -> Result<Self, InputError> {
        let options = Value::Object(options);
        let request = match job {
            "color" | "colour" => serde_json::from_value(options).map(Self::Color),
            "sudoku" => serde_json::from_value(options).map(Self::Sudoku),
            "circles" => serde_json::from_value(options).map(Self::Circles),
            "solve" => serde_json::from_value(options).map(Self::Solve),
            "basis" => serde_json::from_value(options).map(Self::Basis),
            "ideal" => serde_json::from_value(options).map(Self::Ideal),
            "verify" => serde_json::from_value(options).map(Self::Verify),
            _ => {
                return Err(InputError::new(format!("there is no job {}", quoted(job)))
                    .with_fix("use color, sudoku, circles, solve, basis, ideal or verify"));
            }
        };
        request.map_err(|error| InputError::new(format!("in the options of {job}: {error}")))
    }
}

impl Job for Request {}

impl Start for Request {
    fn start<'a>(
        &'a self,
        input: Input<'a>,
        presentation: &Presentation,
        budget: &'a Budget,
    ) -> Result<Work<'a>, Failure> {
        let job: &dyn Start = match self {
            Self::Color(request) => request,
            Self::Sudoku(request) => request,
            Self::Circles(request) => request,
            Self::Solve(request) => request,
            Self::Basis(request) => request,
            Self::Ideal(request) => request,
            Self::Verify(request) => request,
        };
        job.start(input, presentation, budget)
    }
}
