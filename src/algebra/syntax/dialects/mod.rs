//! What other programs and printed pages put round a system.
//!
//! Each dialect is a thin layer. `phcpack` and `margins` blank out text that is known to be
//! harmless, so that all else keeps its place, and `script` drives the one parser statement by
//! statement. `declarations` serves `script`.

mod declarations;
pub(super) mod margins;
pub(super) mod phcpack;
pub(super) mod script;

use super::header::content_lines;
use super::lexer::Dialect;

/// The dialect of a free text without its header.
pub(super) fn recognise(body: &str, declared: &[String]) -> Dialect {
    let is_latex = |(_, line): (_, &str)| {
        line.trim_end_matches('\\').contains('\\')
            || line.ends_with(r"\\")
            || line.contains("&=")
            || line.starts_with('$')
            || line.matches('$').count() > 1
    };
    match script::recognise(body, declared) {
        Some(dialect) => dialect,
        None if content_lines(body).any(is_latex) => Dialect::Latex,
        None => Dialect::Text,
    }
}
