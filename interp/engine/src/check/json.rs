//! A report as one line of JSON. Scripts depend on its keys.

use super::case::Case;
use super::report::{Evidence, Found, Question, Report};
use super::verdict::proved;
use crate::failure::Failure;
use crate::options::ModelName;
use crate::palette::Palette;
use crate::subject::Subject;
use heddle_semantics::litmus::Observation;
use heddle_semantics::model::Remedy;
use heddle_semantics::program::SiteInfo;
use heddle_semantics::schedule::Schedule;
use heddle_semantics::step::Stepper;
use heddle_semantics::suggest::Suggestion;
use heddle_semantics::trace::Trace;
use serde_json::{Value, json};

/// What every line has, with no outcome or fault in it yet.
fn outline(report: &Report, file: &str) -> Value {
    let mut json = json!({
        "file": file,
        "model": report.name.name(),
        "fences": report.model.fences.name(),
        "complete": report.is_complete(),
    });
    if report.question == Question::Outcomes {
        json["sequentially_consistent"] = report.is_sequentially_consistent().into();
    }
    json["sampled"] = report.verification.is_sampled.into();
    json["states"] = report.states.into();
    if report.question == Question::Outcomes {
        json["outcomes"] = json!([]);
    }
    json["faults"] = json!([]);
    if let Some(why) = &report.stopped_by {
        json["stopped_by"] = why.as_str().into();
    }
    json
}

pub fn line_of_nothing(report: &Report, file: &str) -> String {
    format!("{}\n", outline(report, file))
}

pub fn line_of_rejection(file: &str, failure: &Failure) -> String {
    format!("{}\n", json!({"file": file, "error": failure.render(Palette::default()).trim_end()}))
}

pub fn line(report: &Report, subject: &Subject, stepper: &mut Stepper) -> String {
    stepper.set_model(report.model.clone());
    let (mut json, has_outcomes) = (outline(report, subject.file()), report.question == Question::Outcomes);
    if has_outcomes {
        json["outcomes"] = report.findings.iter().map(|found| outcome(found, report, stepper)).collect();
    }
    json["faults"] = report.verification.faults.iter().map(|it| fault(&Case::of(it, subject, stepper))).collect();
    let proved = proved(report);
    let deaths = thread_deaths(report, stepper);
    let optional = [
        ("cores", report.chip.map(|chip| chip.cores.count.into())),
        ("asked_model", report.skips_sparks.then(|| ModelName::AtomicFree.name().into())),
        (
            "observation",
            subject
                .litmus()
                .filter(|_| has_outcomes)
                .map(|test| report.observation(test).map(Observation::name).into()),
        ),
        ("against", report.reference.as_deref().map(Value::from)),
        ("proved", (!proved.is_empty()).then_some(proved.into())),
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

fn outcome(
    Found { outcome, is_sequential, is_in_reference, evidence }: &Found,
    report: &Report,
    stepper: &mut Stepper,
) -> Value {
    let schedule = match evidence {
        Evidence::Path(path) => Schedule::of(stepper, path).to_string(),
        Evidence::Axiomatic(allowed) => allowed.schedule.to_string(),
        Evidence::Chip(_, recording) => recording.to_string(),
    };
    let mut json =
        json!({"stdout": outcome.stdout, "ending": outcome.ending, "sc": is_sequential, "schedule": schedule});
    if report.reference.is_some() {
        json["in_reference"] = json!(is_in_reference);
    }
    json
}

fn fault(Case { fault, message, schedule, .. }: &Case) -> Value {
    json!({"kind": fault.kind.name(), "message": message, "schedule": schedule.as_ref().map(Schedule::to_string)})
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
    let Suggestion::Mends(mends) = suggestion else { return Value::Null };
    let mend = |(remedy, site): &(Remedy, SiteInfo)| {
        let key = match remedy {
            Remedy::Acquire => "acquire",
            Remedy::Release => "release",
            Remedy::FenceAfter => "after",
        };
        json!({"file": site.file, "line": site.line, "column": site.column, key: site.function})
    };
    mends.iter().map(mend).collect()
}
