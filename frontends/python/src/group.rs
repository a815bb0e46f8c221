//! A group that keeps its structure between questions.

use std::sync::Arc;
use std::time::Duration;

use groupsift::Deadline;
use pyo3::prelude::*;

use crate::inputs::{self, Input};
use crate::{Answer, Options, answer, exception, job, time_limit, worker};

/// How long work may go on without listening for Ctrl-C. A person does not notice so short a delay, and
/// work that ends within it is spared the handover to another thread.
const MOMENT: Duration = Duration::from_millis(20);

#[pyclass(frozen, module = "groupsift._native")]
pub(crate) struct Group(Arc<groupsift_io::Group>);

#[pymethods]
impl Group {
    #[new]
    fn new(py: Python, options: Options, inputs: Vec<Bound<PyAny>>) -> PyResult<Self> {
        let inputs = inputs.iter().map(Input::new).collect::<PyResult<Vec<_>>>()?;
        worker::run(py, time_limit(&options), move |observer| {
            let job = job("describe", options)?.with_observer(observer);
            Ok(Self(Arc::new(job.read_group(inputs.into_iter().map(Input::into_source))?)))
        })
    }

    fn run(&self, py: Python, command: String, options: Options) -> PyResult<Answer> {
        if command == "canonical" && self.0.has_canoniser() {
            // Most images take less time than it takes to start a thread.
            let (deadline, job) = (Deadline::after(MOMENT), job(&command, options.clone()));
            match py.detach(|| job?.with_observer(&deadline).run_on(&self.0)) {
                Err(error) if error.is_interruption() => {}
                outcome => return outcome.map(answer).map_err(exception),
            }
        }
        let group = Arc::clone(&self.0);
        worker::run(py, time_limit(&options), move |observer| {
            job(&command, options)?
                .with_observer(observer)
                .watching_memory()
                .run_on(&group)
                .map(answer)
        })
    }

    fn generators(&self) -> PyResult<Answer> {
        self.0.generators().map(answer).map_err(exception)
    }

    /// The quick case of `contains`, or `None`.
    fn contains_images(&self, images: Bound<PyAny>) -> PyResult<Option<bool>> {
        Ok(self.0.contains_images(&inputs::images(&images)?))
    }
}
