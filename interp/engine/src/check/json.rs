//! A report as one line of JSON. Scripts depend on its keys.

use super::report::{Evidence, Found, Report};
use crate::options::ModelName;
use crate::subject::Subject;
use heddle_semantics::litmus::Observation;
use heddle_semantics::schedule::Schedule;
use heddle_semantics::step::Stepper;
use heddle_semantics::suggest::Suggestion;
use heddle_semantics::trace::Trace;
use serde_json::{Value, json};

pub fn line(report: &Report, subject: &Subject, stepper: &mut Stepper) -> String {
    stepper.set_model(report.model.clone());
    let mut json = json!({
        "file": subject.file(),
        "model": report.name.name(),
        "fences": report.model.fences.name(),
        "complete": report.is_complete(),
        "sequentially_consistent": report.is_sequentially_consistent(),
        "states": report.states,
    });
    json["outcomes"] = report.findings.iter().map(|found| outcome(found, stepper)).collect();
    let deaths = thread_deaths(report, stepper);
    let optional = [
        ("cores", report.chip.map(|chip| chip.cores.count.into())),
        ("asked_model", report.skips_sparks.then(|| ModelName::AtomicFree.name().into())),
        ("observation", subject.litmus().map(|test| report.observation(test).map(Observation::name).into())),
        ("stopped_by", report.stopped_by.as_deref().map(Value::from)),
        ("thread_deaths", (!deaths.is_empty()).then_some(deaths.into())),
        ("suggested_fences", report.suggestion.as_ref().map(fences)),
    ];
    for (key, value) in optional {
        if let Some(value) = value {
            json[key] = value;
        }
    }
    format!("{json}\n")
}

fn outcome(Found { outcome, is_sequential, evidence }: &Found, stepper: &mut Stepper) -> Value {
    let schedule = match evidence {
        Evidence::Path(path) => Schedule::of(stepper, path).to_string(),
        Evidence::Chip(_, recording) => recording.to_string(),
    };
    json!({"stdout": outcome.stdout, "ending": outcome.ending, "sc": is_sequential, "schedule": schedule})
}

fn thread_deaths(report: &Report, stepper: &mut Stepper) -> Vec<Value> {
    let deaths = report.deaths.iter().filter_map(|path| {
        let trace = Trace::of(stepper, path);
        let death = trace.steps.last()?.deaths.first()?;
        Some(json!({"thread": trace.threads[death.thread].name, "exception": death.exception}))
    });
    deaths.collect()
}

/// `null` if none could be found.
fn fences(suggestion: &Suggestion) -> Value {
    let Suggestion::Fences(sites) = suggestion else { return Value::Null };
    let sites = sites.iter();
    sites
        .map(|site| json!({"file": site.file, "line": site.line, "column": site.column, "after": site.function}))
        .collect()
}
