//! A fault, with all that is told about it.

use crate::explain::columns::Layout;
use crate::explain::faults;
use crate::explain::reasons::Reason;
use crate::subject::Subject;
use heddle_semantics::fault::Fault;
use heddle_semantics::schedule::Schedule;
use heddle_semantics::step::Stepper;
use heddle_semantics::trace::Trace;

pub struct Case<'a> {
    pub fault: &'a Fault,
    subject: &'a Subject,
    pub trace: Trace,
    pub message: String,
    reasons: Vec<Reason>,
    /// A `sometimes` that is never true has none.
    pub schedule: Option<Schedule>,
}

impl<'a> Case<'a> {
    /// The stepper has the model on which the fault was found.
    pub fn of(fault: &'a Fault, subject: &'a Subject, stepper: &mut Stepper) -> Self {
        let trace = Trace::of_fault(stepper, fault);
        let (message, reasons) =
            (faults::message(fault, &trace, subject.file()), faults::reasons(fault, &trace, subject.file()));
        Case { fault, subject, trace, message, reasons, schedule: Schedule::of_fault(stepper, fault) }
    }

    pub fn layout(&self, is_abridged: bool) -> Layout<'_> {
        let (main_file, hides_main) = (self.subject.file(), self.subject.litmus().is_some());
        Layout { trace: &self.trace, main_file, reasons: &self.reasons, hides_main, is_abridged }
    }

    pub fn replay_command(&self) -> Option<String> {
        self.subject.replay_command(self.schedule.as_ref()?)
    }
}
