//! What every job shares on its way from a request to a report.
//!
//! A job writes its answers on a `Page`. [`Job::run`] and [`Job::reports`] keep the page as a
//! [`Report`]; [`Job::stream`] passes it on as it is written. So the library, the command, the web
//! page and Python all give the same JSON and the same text.

pub(crate) mod batch;
pub(crate) mod emit;
mod ending;
mod input;
mod job;
pub(crate) mod number;
mod object;
mod page;
mod presentation;
pub(crate) mod prose;
mod record;
pub(crate) mod roots;
mod settings;
mod style;

pub use emit::Target;
pub use ending::Status;
#[cfg(feature = "cli")]
pub(crate) use ending::advice;
pub(crate) use ending::{Failure, Outcome};
pub use input::{Document, Input};
pub use job::Job;
pub(crate) use job::{Start, Work};
pub(crate) use object::Object;
pub(crate) use page::{Layout, Page};
pub use presentation::{Attachment, Event, Presentation};
pub use record::Report;
pub use roots::Questions;
pub use settings::Shard;
pub(crate) use settings::exclusive;
pub(crate) use style::Style;
