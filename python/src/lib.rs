//! `varietal._native`: runs a request of the library for Python.
//!
//! Work runs on a thread of its own, without the GIL. The caller's thread waits and looks for
//! signals, so Ctrl-C is heard even where the work cannot stop. A panic ends only that thread.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use pyo3::create_exception;
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use varietal::{Attachment, Budget, Error, Input, Job, Request, Stop};

const TICK: Duration = Duration::from_millis(25);
/// Work that goes on so long after its budget has ended is left behind.
const GRACE: Duration = Duration::from_secs(2);
/// As deep as the command's main thread, for which the readers' limits of nesting are set.
const STACK: usize = 8 << 20;

create_exception!(_native, Refused, PyValueError, "Bad input: the message, line and column.");
create_exception!(
    _native,
    Stopped,
    PyRuntimeError,
    "A limit left no report: the message and the limit."
);

/// The library's report on one problem.
#[pyclass(frozen)]
struct Report(Arc<varietal::Report>);

#[pymethods]
impl Report {
    #[getter]
    fn json(&self) -> &str {
        self.0.json()
    }

    #[getter]
    fn text(&self) -> String {
        self.0.to_string()
    }

    #[getter]
    fn messages(&self) -> Vec<String> {
        self.0.messages().to_vec()
    }

    #[getter]
    fn stopped(&self) -> Option<&'static str> {
        self.0.stopped().map(limit_name)
    }

    fn attachment(&self, py: Python, kind: &str) -> PyResult<Option<String>> {
        let kind = match kind {
            "svg" => Attachment::Svg,
            "certificate" => Attachment::Certificate,
            "dot" => Attachment::Dot,
            "geojson" => Attachment::GeoJson,
            _ => return Err(PyValueError::new_err(format!("there is no attachment {kind}"))),
        };
        let report = self.0.clone();
        aside(py, Budget::unlimited().within_machine(), move |budget| {
            report.attachment(kind, budget)
        })
    }
}

/// A report on each problem of `contents`. `options` is a JSON object.
#[pyfunction]
fn run(
    py: Python,
    job: &str,
    name: String,
    contents: &[u8],
    options: &str,
    timeout: Option<f64>,
    memory: Option<usize>,
) -> PyResult<Vec<Report>> {
    let options =
        serde_json::from_str(options).map_err(|it| PyValueError::new_err(it.to_string()))?;
    let request = Request::new(job, options).map_err(|fault| exception(fault.into()))?;
    let mut budget = Budget::unlimited().within_machine();
    if let Some(seconds) = timeout {
        let wrong = |_| PyValueError::new_err("timeout must be a number of seconds, such as 10");
        budget = budget.with_timeout(Duration::try_from_secs_f64(seconds).map_err(wrong)?);
    }
    if let Some(bytes) = memory {
        budget = budget.with_memory(bytes);
    }
    let contents = contents.to_vec();
    aside(py, budget, move |budget| {
        let reports = request.reports(Input::new(&name, contents.as_slice()), budget);
        reports.map(|report| Ok(Report(report?.into()))).collect()
    })
}

/// The result of `work`, which runs on another thread.
fn aside<T: Send + 'static>(
    py: Python,
    budget: Budget,
    work: impl FnOnce(&Budget) -> varietal::Result<T> + Send + 'static,
) -> PyResult<T> {
    let ((sender, receiver), own) = (channel(), budget.clone());
    std::thread::Builder::new().stack_size(STACK).spawn(move || _ = sender.send(work(&own)))?;
    let (receiver, mut stopped_at) = (Mutex::new(receiver), None);
    loop {
        match py.detach(|| receiver.lock().expect("only this thread locks it").recv_timeout(TICK)) {
            Ok(result) => return result.map_err(exception),
            Err(RecvTimeoutError::Disconnected) => {
                return Err(exception(Error::Internal("the work panicked".into())));
            }
            Err(RecvTimeoutError::Timeout) => {}
        }
        py.check_signals().inspect_err(|_| budget.cancel())?;
        if let Err(stop) = budget.check()
            && stopped_at.get_or_insert_with(Instant::now).elapsed() > GRACE
        {
            return Err(exception(stop.into()));
        }
    }
}

fn exception(error: Error) -> PyErr {
    let message = error.to_string();
    match error {
        Error::Input(fault) => Refused::new_err((message, fault.line(), fault.column())),
        Error::Stopped(stop) => Stopped::new_err((message, limit_name(stop))),
        _ => PyRuntimeError::new_err(message),
    }
}

fn limit_name(stop: Stop) -> &'static str {
    match stop {
        Stop::Time => "time",
        Stop::Memory => "memory",
        _ => "cancelled",
    }
}

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add("Refused", module.py().get_type::<Refused>())?;
    module.add("Stopped", module.py().get_type::<Stopped>())?;
    module.add_class::<Report>()?;
    module.add_function(wrap_pyfunction!(run, module)?)
}
