//! The calls of a history, as intervals on a time line.

use super::table::{Entry, Table};
use super::{one_line, shortened};
use crate::palette::{Palette, Style};
use heddle_semantics::trace::{Action, Trace};
use serde::Serialize;

/// The width of the time between two events.
const TICK: usize = 3;
const WIDEST_LABEL: usize = 40;

/// `start` and `end` are steps of the trace.
#[derive(Serialize)]
pub struct Call {
    pub thread: usize,
    pub label: String,
    pub result: Option<String>,
    pub start: usize,
    pub end: Option<usize>,
}

/// In the order of their starts.
pub fn calls(trace: &Trace) -> Vec<Call> {
    let mut calls: Vec<Call> = Vec::new();
    for (number, step) in trace.steps.iter().enumerate() {
        match (&step.action, step.thread) {
            (Action::Call { operation }, Some(thread)) => {
                calls.push(Call { thread, label: operation.clone(), result: None, start: number, end: None });
            }
            (Action::Return { result }, Some(thread)) => {
                if let Some(call) = calls.iter_mut().rfind(|call| call.thread == thread) {
                    (call.result, call.end) = (Some(result.clone()), Some(number));
                }
            }
            _ => {}
        }
    }
    calls
}

/// A row for each call. Two calls may take effect in either order only if their bars overlap.
pub fn render(trace: &Trace, palette: Palette) -> String {
    let calls = calls(trace);
    let mut events = Vec::from_iter(calls.iter().flat_map(|call| [Some(call.start), call.end]).flatten());
    events.sort_unstable();
    let column = |step: usize| TICK * events.partition_point(|&event| event < step);
    let mut table = Table::new(["thread", "call", "result", "time →"]);
    for Call { thread, label, result, start, end } in &calls {
        let (from, to) = (column(*start), column(end.unwrap_or(usize::MAX)));
        let bar = format!("{:from$}├{}{}", "", "─".repeat(to - from - 1), if end.is_some() { "┤" } else { "┄" });
        let text = |text: &str| Entry::plain(shortened(&one_line(text), WIDEST_LABEL));
        let result = text(result.as_deref().unwrap_or_default());
        table.add(vec![text(&trace.threads[*thread].name), text(label), result, Entry::styled(Style::Cyan, bar)]);
    }
    if calls.is_empty() { String::new() } else { table.render(palette) }
}
