//! `:step`: the learner is the scheduler, and picks each step of a thread and each flush of a buffer.

use super::editor::{Line, Reader};
use crate::console::{Console, Palette, Style};
use crate::explain::columns::Layout;
use crate::explain::reasons::reasons;
use crate::explain::steps::{assignment, describe};
use crate::explain::table::{Entry, Table};
use crate::explain::{one_line, short_place};
use crate::subject::Subject;
use heddle_semantics::model::Model;
use heddle_semantics::program::{Ending, SiteInfo};
use heddle_semantics::trace::{Action, Step, Trace};
use heddle_semantics::walk::Walk;
use std::collections::BTreeMap;

const KEYS: &str = "A number takes that step, and Enter the first. u undoes, t shows the trace so far, q leaves.";

pub fn run(console: Console, reader: &mut Reader, subject: &Subject, model: Model) {
    let mut walk = Walk::new(subject.interned(model));
    let view = View { file: subject.file(), palette: console.out };
    if reader.is_terminal() {
        console.print(console.out.paint(Style::Dim, KEYS) + "\n");
    }
    console.print(view.state(&mut walk));
    while let Line::Text(line) = reader.read("step> ") {
        let mut has_moved = false;
        let words: Vec<_> = if line.trim().is_empty() { vec!["1"] } else { line.split_whitespace().collect() };
        for word in words {
            match (word, word.parse::<usize>()) {
                ("q" | "quit" | ":q" | ":quit", _) => return,
                ("t" | "trace", _) => console.print(view.history(&walk.trace())),
                ("u" | "undo", _) if walk.undo() => has_moved = true,
                ("u" | "undo", _) => console.eprint("There is no step to undo.\n"),
                (_, Ok(number @ 1..)) if walk.take(number - 1) => has_moved = true,
                (_, Ok(_)) => console.eprint(format_args!("There is no step {word}. {KEYS}\n")),
                _ => console.eprint(format_args!("{KEYS}\n")),
            }
        }
        if has_moved {
            console.print(view.state(&mut walk));
        }
    }
}

struct View<'a> {
    file: &'a str,
    palette: Palette,
}

impl View<'_> {
    fn state(&self, walk: &mut Walk) -> String {
        let (trace, choices) = (walk.trace(), walk.choices());
        let heading = |text| self.palette.paint(Style::Bold, text);
        let output: String = trace.steps.iter().map(|step| step.stdout.as_str()).collect();
        let mut text = format!("\n{}{} {}\n", self.threads(&trace, &choices), heading("memory:"), memory(&trace));
        if !output.is_empty() {
            text += &format!("{} {}\n", heading("output:"), one_line(&output));
        }
        match trace.ending.as_ref().filter(|_| choices.is_empty()) {
            Some(Ending::Exit(status)) => text + &format!("The program has ended, with status {status}.\n"),
            Some(Ending::Exception(exception)) => text + &format!("The program has died: {}\n", one_line(exception)),
            Some(_) => text + "The program is deadlocked.\n",
            None if choices.is_empty() => text + "Nothing can move.\n",
            None => text + &self.choices(walk, &choices),
        }
    }

    fn threads(&self, trace: &Trace, choices: &[Step]) -> String {
        let mut table = Table::new(["thread", "state", "store buffer, oldest first"]);
        let buffered = trace.steps.last().map_or(&[][..], |step| &step.buffers);
        for (number, thread) in trace.threads.iter().enumerate() {
            let next =
                choices.iter().find(|step| step.thread == Some(number) && !matches!(step.action, Action::Drain { .. }));
            let writes: Vec<_> = buffered.iter().filter(|write| write.thread == number).map(assignment).collect();
            let state = match (next, trace.waiting.iter().find(|wait| wait.thread == number)) {
                (Some(step), _) => format!("ready{}", self.place(&step.site)),
                (None, Some(wait)) => format!("blocked{}", self.place(&wait.site)),
                (None, None) if writes.is_empty() => "finished".to_owned(),
                (None, None) => "draining".to_owned(),
            };
            table.add(vec![
                Entry::plain(&thread.name),
                Entry::plain(state),
                Entry::styled(Style::Cyan, writes.join(", ")),
            ]);
        }
        table.render(self.palette)
    }

    fn choices(&self, walk: &mut Walk, choices: &[Step]) -> String {
        let mut text = String::new();
        for (index, step) in choices.iter().enumerate() {
            // A fork names a thread that exists only once the step is taken.
            walk.take(index);
            let threads = walk.trace().threads;
            walk.undo();
            let (number, who) =
                (self.palette.paint(Style::Green, index + 1), step.thread.map_or("", |thread| &threads[thread].name));
            let place = self.palette.paint(Style::Dim, self.place(&step.site));
            text += &format!("  {number}  {who}: {}{place}\n", describe(step, &threads));
        }
        text
    }

    fn place(&self, site: &Option<SiteInfo>) -> String {
        site.as_ref().map(|site| format!(" at line {}", short_place(site, self.file))).unwrap_or_default()
    }

    fn history(&self, trace: &Trace) -> String {
        let reasons = reasons(trace, self.file, true);
        Layout { trace, main_file: self.file, reasons: &reasons, hides_main: false, is_abridged: false }
            .render(self.palette)
    }
}

fn memory(trace: &Trace) -> String {
    let cells = trace.steps.iter().flat_map(|step| &step.stored);
    let latest: BTreeMap<_, _> =
        cells.map(|cell| (&cell.location, cell.value.as_deref().unwrap_or("(empty)"))).collect();
    let equations: Vec<_> = latest.iter().map(|(location, value)| format!("{location} = {value}")).collect();
    if equations.is_empty() { "nothing yet".into() } else { equations.join(", ") }
}
