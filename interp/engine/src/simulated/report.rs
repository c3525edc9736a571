//! What `heddle check --model atomic-free` found, as text and as JSON.

use super::replay::Recording;
use super::target::Target;
use super::{damage, steps};
use crate::arguments::ModelName;
use crate::console::{Palette, Style};
use crate::explain::counted;
use crate::explain::outcomes::{self, Row};
use crate::explain::table::Entry;
use crate::run;
use heddle_runtime::chip::Finding;
use heddle_semantics::explore::Outcome;
use heddle_semantics::program::Ending;
use serde_json::json;

pub struct Found<'f> {
    pub finding: &'f Finding,
    pub outcome: Outcome,
    pub is_sequential: Option<bool>,
    pub recording: Recording,
}

impl Found<'_> {
    fn is_surprising(&self) -> bool {
        self.is_sequential == Some(false) || self.outcome.ending != Ending::Exit(0)
    }
}

pub struct Report<'a> {
    pub target: &'a Target<'a>,
    pub outcomes: Vec<Found<'a>>,
    pub states: usize,
    pub stopped_by: Option<String>,
}

impl Report<'_> {
    /// Each with its number in the table.
    pub fn surprises(&self) -> impl Iterator<Item = (usize, &Found<'_>)> {
        (1..).zip(&self.outcomes).filter(|(_, found)| found.is_surprising())
    }

    fn is_sequentially_consistent(&self) -> Option<bool> {
        let has_other = self.outcomes.iter().any(|found| found.is_sequential == Some(false));
        (has_other || self.stopped_by.is_none()).then_some(!has_other)
    }

    pub fn json(&self) -> String {
        let outcomes = self.outcomes.iter().map(|Found { outcome, is_sequential, recording, .. }| {
            let schedule = recording.to_string();
            json!({"stdout": outcome.stdout, "ending": outcome.ending, "sc": is_sequential, "schedule": schedule})
        });
        let mut json = json!({
            "file": self.target.file(),
            "model": ModelName::AtomicFree.name(),
            "fences": run::fences(self.target.launch.common, self.target.cores).name(),
            "complete": self.stopped_by.is_none(),
            "sequentially_consistent": self.is_sequentially_consistent(),
            "states": self.states,
            "outcomes": outcomes.collect::<Vec<_>>(),
            "cores": self.target.cores,
        });
        if let Some(reason) = &self.stopped_by {
            json["stopped_by"] = reason.as_str().into();
        }
        format!("{json}\n")
    }

    fn verdict(&self, palette: Palette) -> String {
        let (file, found) = (self.target.file(), counted(self.outcomes.len(), "outcome"));
        let without = self.target.start.break_rule.map(|rule| format!(" without rule {rule}")).unwrap_or_default();
        let machine = format!("{}{without}", counted(self.target.cores, "simulated core"));
        match (self.surprises().count(), &self.stopped_by) {
            (0, None) => {
                palette.paint(Style::Green, format!("✓ {file} has {found} on {machine}, however the workers race."))
            }
            (0, Some(_)) => palette.paint(Style::Yellow, format!("? The search of {file} on {machine} is incomplete.")),
            (count, _) => palette.paint(Style::Red, format!("✗ {file} can go wrong on {machine}: {count} of {found}.")),
        }
    }

    pub fn text(&self, palette: Palette) -> String {
        let rows = self.outcomes.iter().map(|found| {
            let remark = if found.is_sequential == Some(false) { "✗ not on sc" } else { "" };
            let remarks = vec![Entry::styled(Style::Red, remark)];
            Row { outcome: &found.outcome, is_notable: found.is_surprising(), remarks }
        });
        let table = outcomes::table(rows.collect(), &[String::new()], false).render(palette);
        let mut text = format!("{}\n\n{table}\n  {} explored.", self.verdict(palette), counted(self.states, "state"));
        if let Some(reason) = &self.stopped_by {
            text += &format!(" There may be other outcomes: {reason}.");
        }
        text.push('\n');
        for (number, Found { finding, recording, .. }) in self.surprises() {
            text += &format!("\n{}\n\n", palette.paint(Style::Bold, format!("Outcome {number}")));
            text += &steps::render(&finding.events, self.target.cores, palette);
            if let Err((found, place)) = &finding.ending {
                text += &format!("\n  {}", damage::explain(found, Some(*place), "after these steps"));
            }
            text += &format!("\n  To replay it: {}\n", self.target.replay_command(recording));
        }
        text
    }
}
