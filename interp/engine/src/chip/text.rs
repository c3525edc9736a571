//! What a search of the chip tells a person.

use super::replay::Recording;
use super::{damage, steps};
use crate::check::{Evidence, Report, Status};
use crate::explain::counted;
use crate::explain::outcomes::{self, Row};
use crate::explain::table::Entry;
use crate::options::Options;
use crate::palette::{Palette, Style};
use crate::plan::Chip;
use crate::subject::shell_quoted;

/// The sentence after the sign.
pub fn verdict(report: &Report, chip: Chip, file: &str) -> String {
    let found = counted(report.findings.len(), "outcome");
    let without = chip.broken.map(|rule| format!(" without rule {}", rule.number())).unwrap_or_default();
    let machine = format!("{}{without}", counted(chip.cores.count, "simulated core"));
    let surprises = report.findings.iter().filter(|found| found.is_surprising()).count();
    match report.status() {
        Status::Passed => format!("{file} has {found} on {machine}, however the workers race."),
        Status::Incomplete => format!("The search of {file} on {machine} is incomplete."),
        _ => format!("{file} can go wrong on {machine}: {surprises} of {found}."),
    }
}

/// All that follows the verdict.
pub fn in_full(report: &Report, chip: Chip, options: &Options, palette: Palette) -> String {
    let rows = report.findings.iter().map(|found| {
        let remark = if found.is_sequential == Some(false) { "✗ not on sc" } else { "" };
        let remarks = vec![Entry::styled(Style::Red, remark)];
        Row { outcome: &found.outcome, is_notable: found.is_surprising(), remarks }
    });
    let table = outcomes::table(rows.collect(), &[String::new()], false).render(palette);
    let mut text = format!("\n{table}\n  {} explored.", counted(report.states, "state"));
    text.extend(report.stopped_by.iter().map(|reason| format!(" There may be other outcomes: {reason}.")));
    text.push('\n');
    for (number, found) in (1..).zip(&report.findings).filter(|(_, found)| found.is_surprising()) {
        let Evidence::Chip(witness, recording) = &found.evidence else { continue };
        text += &format!("\n{}\n\n", palette.paint(Style::Bold, format!("Outcome {number}")));
        text += &steps::render(&witness.events, chip.cores.count, palette);
        if let Err((found, place)) = &witness.ending {
            text += &format!("\n  {}\n", damage::explain(found, Some(*place), "after these steps"));
        }
        text += &format!("\n  To replay it: {}\n", replay_command(chip, options, recording));
    }
    text
}

fn replay_command(chip: Chip, options: &Options, schedule: &Recording) -> String {
    let mut words = vec![format!("heddle run --model atomic-free --cores {}", chip.cores.count)];
    words.extend(chip.broken.map(|rule| format!("--break-rule {}", rule.number())));
    words.extend(options.fences.map(|fences| format!("--fences {}", fences.name())));
    words.extend(options.words_to_repeat().iter().map(|word| shell_quoted(word)));
    words.push(format!("--trace --replay {schedule}"));
    words.extend([options.file_name()].iter().chain(&options.argument_texts()).map(|word| shell_quoted(word)));
    words.join(" ")
}
