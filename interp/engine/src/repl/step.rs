//! `:step`: the learner is the scheduler, and picks each step of a thread and each flush of a buffer.

use crate::Engine;
use crate::explain::columns::Layout;
use crate::explain::reasons::reasons;
use crate::explain::steps::assignment;
use crate::explain::table::{Entry, Table};
use crate::explain::{one_line, short_place, shortened};
use crate::palette::{Palette, Style};
use crate::subject::Subject;
use crate::walk::{self, Choice};
use heddle_semantics::program::SiteInfo;
use heddle_semantics::trace::{Cell, Trace};
use heddle_semantics::walk::Walk;
use std::collections::BTreeMap;

const KEYS: &str = "\
A number takes that step, and Enter the first. g goes on while there is only one.
u undoes, r restarts, t shows the trace so far, and q leaves.";

const WIDEST_TEXT: usize = 36;
/// A lone thread may never stop, so `g` takes no more steps than this.
const MOST_AT_ONCE: usize = 100;

pub fn begin(engine: &Engine, subject: &Subject, walk: &mut Walk) {
    if engine.host.terminals()[0] {
        engine.print(engine.out.paint(Style::Dim, KEYS) + "\n");
    }
    engine.print(View::of(engine, subject).state(walk));
}

/// Says whether the walk goes on.
pub fn obey_line(engine: &Engine, subject: &Subject, walk: &mut Walk, line: &str) -> bool {
    let (view, mut has_moved) = (View::of(engine, subject), false);
    for word in if line.trim().is_empty() { "1" } else { line }.split_whitespace() {
        let moved = match word.trim_start_matches(':') {
            "q" | "quit" => return false,
            "t" | "trace" => {
                engine.print(view.history(&walk.trace()));
                continue;
            }
            word => obey(walk, word),
        };
        if let Err(problem) = moved {
            engine.eprint(problem + "\n");
            break;
        }
        has_moved = true;
    }
    if has_moved {
        engine.print(view.state(walk));
    }
    true
}

fn obey(walk: &mut Walk, word: &str) -> Result<(), String> {
    match (word, word.parse::<usize>(), walk.choices().len()) {
        ("u" | "undo", ..) => walk.undo().then_some(()).ok_or("There is no step to undo.")?,
        ("r" | "restart", ..) => while walk.undo() {},
        ("g" | "go", _, 0) | (_, Ok(_), 0) => Err("No step is left. u undoes the last, and q leaves.")?,
        ("g" | "go", _, 1) => _ = (0..MOST_AT_ONCE).all(|_| walk.choices().len() == 1 && walk.take(0)),
        ("g" | "go", _, count) => Err(format!("There is a choice here: pick a step from 1 to {count}."))?,
        (_, Ok(number), count) if (1..=count).contains(&number) => _ = walk.take(number - 1),
        (_, Ok(_), count) => Err(format!("There is no step {word}: the last is {count}."))?,
        _ => Err(KEYS)?,
    }
    Ok(())
}

struct View<'a> {
    file: &'a str,
    texts: BTreeMap<&'a str, &'a str>,
    palette: Palette,
}

impl<'a> View<'a> {
    fn of(engine: &Engine, subject: &'a Subject) -> Self {
        View { file: subject.file(), texts: subject.texts(), palette: engine.out }
    }

    fn state(&self, walk: &mut Walk) -> String {
        let (trace, choices) = (walk.trace(), walk::choices(walk));
        let heading = |text| self.palette.paint(Style::Bold, text);
        let output: String = trace.steps.iter().map(|step| step.stdout.as_str()).collect();
        let mut text = format!("\n{}{} {}\n", self.threads(&trace, &choices), heading("memory:"), memory(&trace));
        if !output.is_empty() {
            text += &format!("{} {}\n", heading("output:"), one_line(&output));
        }
        text.extend(walk::remarks(walk, &trace, choices.is_empty(), self.file).into_iter().map(|remark| remark + "\n"));
        for (number, Choice { thread, title, .. }) in (1..).zip(&choices) {
            let who = thread.map(|thread| format!("{}: ", trace.threads[thread].name)).unwrap_or_default();
            text += &format!("  {}  {who}{title}\n", self.palette.paint(Style::Green, number));
        }
        text
    }

    fn threads(&self, trace: &Trace, choices: &[Choice]) -> String {
        let mut table = Table::new(["thread", "state", "store buffer", "next"]);
        let buffered = trace.steps.last().map_or(&[][..], |step| &step.buffers);
        for (number, thread) in trace.threads.iter().enumerate() {
            let next = choices.iter().find(|step| step.thread == Some(number) && !step.is_machine_step);
            let writes: Vec<_> = buffered.iter().filter(|write| write.thread == number).map(assignment).collect();
            let (state, site) = match (next, trace.waiting.iter().find(|wait| wait.thread == number)) {
                (Some(step), _) => ("ready", &step.site),
                (None, Some(wait)) => ("blocked", &wait.site),
                (None, None) if writes.is_empty() => ("finished", &None),
                (None, None) => ("draining", &None),
            };
            table.add(vec![
                Entry::plain(&thread.name),
                Entry::plain(state),
                Entry::styled(Style::Cyan, writes.join(", ")),
                Entry::styled(Style::Dim, site.as_ref().map(|site| self.source_line(site)).unwrap_or_default()),
            ]);
        }
        table.render(self.palette)
    }

    /// The source from a site to the end of its line.
    fn source_line(&self, site: &SiteInfo) -> String {
        let line = self.texts.get(site.file.as_str()).and_then(|text| text.lines().nth(site.line as usize - 1));
        let rest: String = line.unwrap_or_default().chars().skip((site.column as usize).saturating_sub(1)).collect();
        format!("{}: {}", short_place(site, self.file), shortened(&one_line(rest.trim()), WIDEST_TEXT))
    }

    fn history(&self, trace: &Trace) -> String {
        let reasons = reasons(trace, self.file, true);
        Layout { trace, main_file: self.file, reasons: &reasons, hides_main: false, is_abridged: false }
            .render(&self.texts, self.palette)
    }
}

fn memory(trace: &Trace) -> String {
    let stores = trace.globals.iter().chain(trace.steps.iter().flat_map(|step| &step.stored));
    let latest: BTreeMap<&str, &Cell> = stores.map(|cell| (cell.location.as_str(), cell)).collect();
    let equation = |cell: &Cell| match &cell.value {
        Some(value) => format!("{} = {}", cell.location, shortened(&one_line(value), WIDEST_TEXT)),
        None => format!("{} empty", cell.location),
    };
    let equations: Vec<_> = latest.into_values().map(equation).collect();
    if equations.is_empty() { "nothing yet".into() } else { equations.join(", ") }
}
