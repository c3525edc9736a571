//! `--against`: a program may have only the outcomes that another has.

use super::report::Report;
use crate::Engine;
use crate::capture::Input;
use crate::failure::Failure;
use crate::options::Options;

/// The other program, searched with the same options, arguments and input.
pub struct Reference {
    file: String,
    reports: Vec<Report>,
}

impl Reference {
    pub fn search(engine: &Engine, options: &Options, input: &Input) -> Result<Option<Reference>, Failure> {
        let Some(file) = options.against.clone() else { return Ok(None) };
        let own = Options { file, against: None, suggest_fences: false, races: false, ..options.clone() };
        Ok(Some(Reference { file: own.file_name(), reports: super::reports(engine, vec![own], input)? }))
    }

    pub fn judge(&self, report: &mut Report) {
        let own = self.reports.iter().find(|own| own.asked() == report.asked());
        for found in &mut report.findings {
            let is_found = own.is_some_and(|own| own.finding_of(&found.outcome).is_some());
            found.is_in_reference = (is_found || own.is_some_and(Report::is_complete)).then_some(is_found);
        }
        if report.is_complete() && report.findings.iter().any(|found| found.is_in_reference.is_none()) {
            let why = own.map_or("it was interrupted", Report::caveat);
            report.stopped_by = Some(format!("the outcomes of {} are not all known: {why}", self.file));
        }
        report.reference = Some(self.file.clone());
    }
}
