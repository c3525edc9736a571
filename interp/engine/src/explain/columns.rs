//! A whole trace: one column for each thread with the buffers beside them, then why, then the source.

use super::calls::{Calls, hidden_in, is_bookkeeping, is_supervisor, stem};
use super::reasons::Reason;
use super::steps::{buffers, creation, describe};
use super::table::{Entry, Table};
use super::{counted, one_line, short_place, shortened, timeline, wrapped};
use crate::palette::{Palette, Style};
use heddle_semantics::program::{Ending, SiteInfo, VariableKind};
use heddle_semantics::trace::{Action, Step, Trace};
use std::collections::BTreeMap;

/// Past this width the threads share one column.
const WIDEST: usize = 150;
const WIDEST_BUFFERS: usize = 80;
/// A longer trace keeps only the rows that are near a marked step, or near either end.
const MOST_ROWS: usize = 80;
const NEARBY_ROWS: usize = 12;

/// The text of each file, by its name.
type Texts<'a> = BTreeMap<&'a str, &'a str>;

pub struct Layout<'a> {
    pub trace: &'a Trace,
    pub main_file: &'a str,
    pub reasons: &'a [Reason],
    /// The main thread of a litmus test is not in its source.
    pub hides_main: bool,
    /// A call of the library is one row, and a long trace loses its dull parts.
    pub is_abridged: bool,
}

/// Steps that are told as one.
struct Row {
    last: usize,
    text: String,
    mark: Option<usize>,
}

impl Layout<'_> {
    pub fn render(&self, texts: &Texts, palette: Palette) -> String {
        let shown = self.rows();
        let side_by_side = self.table(&shown, true);
        let table = if side_by_side.width() <= WIDEST { side_by_side } else { self.table(&shown, false) };
        let table = if shown.is_empty() { String::new() } else { table.render(palette) };
        let parts = [
            self.setup(&self.trace.steps[..self.setup_length()]),
            table,
            timeline::render(self.trace, palette),
            self.sentences(palette),
            excerpts(self.reasons.iter().flat_map(|reason| &reason.sites), self.main_file, texts, palette),
        ];
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n")
    }

    /// How many steps only make main's first variables.
    fn setup_length(&self) -> usize {
        let is_setup =
            |step: &&Step| matches!(step.action, Action::Create { .. } | Action::Local) && step.thread == Some(0);
        self.trace.steps.iter().take(self.trace.loop_start.unwrap_or(usize::MAX)).take_while(is_setup).count()
    }

    pub fn shown_steps(&self) -> Vec<usize> {
        (self.setup_length()..self.trace.steps.len()).filter(|&number| self.is_shown(number)).collect()
    }

    fn setup(&self, steps: &[Step]) -> String {
        let made = steps.iter().filter_map(|step| match (&step.action, hidden_in(step)) {
            (Action::Create { kind, cell }, None) => Some(creation(*kind, cell)),
            (Action::Create { cell, .. }, Some(function)) => {
                let name = step
                    .site
                    .as_ref()?
                    .binding
                    .as_ref()
                    .filter(|_| !is_supervisor(function))
                    .map(|_| stem(&cell.location))?;
                Some(match &cell.value {
                    Some(stock) if function.contains("QSem") => format!("{name} with {stock}"),
                    _ => format!("{name} from {function}"),
                })
            }
            _ => None,
        });
        let globals = self.trace.globals.iter().filter(|_| !self.hides_main);
        let mut made: Vec<String> = globals.map(|cell| creation(VariableKind::Reference, cell)).chain(made).collect();
        made.dedup();
        let made = shortened(&made.join(", "), 400);
        if made.is_empty() { made } else { format!("  {}\n", wrapped(&format!("At first: {made}."), 2)) }
    }

    fn mark(&self, number: usize) -> Option<usize> {
        self.reasons.iter().position(|reason| reason.step == Some(number)).map(|index| index + 1)
    }

    fn is_shown(&self, number: usize) -> bool {
        let step = &self.trace.steps[number];
        let is_local = |step: &Step| matches!(step.action, Action::Local);
        // A thread whose whole loop is local steps must still be seen to move.
        let cycle = self.trace.loop_start.filter(|&start| number >= start).map(|start| &self.trace.steps[start..]);
        let is_idling =
            cycle.is_some_and(|cycle| cycle.iter().filter(|other| other.thread == step.thread).all(is_local));
        let is_silent = is_local(step) && !is_idling && step.deaths.is_empty();
        let is_silent = is_silent || is_bookkeeping(step);
        let is_silent = is_silent || hidden_in(step).is_some() && self.is_after_the_deadlock(number);
        !(is_silent || self.hides_main && step.thread == Some(0))
    }

    /// What follows is only the library letting go of its locks, on the way out.
    fn is_after_the_deadlock(&self, number: usize) -> bool {
        let is_deadlock = |step: &Step| matches!(step.action, Action::Deadlock { .. });
        self.trace.ending == Some(Ending::Deadlock)
            && !self.trace.steps[number..].iter().any(is_deadlock)
            && self.trace.steps.iter().any(is_deadlock)
    }

    /// The inner steps of a library call, such as `writeChan`, are one row unless another thread comes between them.
    fn rows(&self) -> Vec<Row> {
        let (Trace { steps, threads, loop_start, .. }, calls) = (self.trace, Calls::of(self.trace));
        let share_a_row = |&earlier: &usize, &later: &usize| {
            let crosses_loop = loop_start.is_some_and(|start| earlier < start && start <= later);
            self.is_abridged && !crosses_loop && calls.continues(&steps[earlier], &steps[later])
        };
        let row = |numbers: &[usize]| {
            let (last, mark) = (numbers[numbers.len() - 1], numbers.iter().find_map(|&number| self.mark(number)));
            let opened = || describe(&steps[last], threads);
            let text =
                if self.is_abridged { calls.text(numbers).or_else(|| mark.map(|_| opened()))? } else { opened() };
            Some(Row { last, text, mark })
        };
        self.shown_steps().chunk_by(share_a_row).filter_map(row).collect()
    }

    fn table(&self, rows: &[Row], is_side_by_side: bool) -> Table {
        let shown: Vec<usize> = rows.iter().map(|row| row.last).collect();
        let Trace { threads, steps, loop_start, .. } = self.trace;
        let mut columns: Vec<usize> = shown.iter().filter_map(|&number| steps[number].thread).collect();
        columns.sort_unstable();
        columns.dedup();
        let mut headings = vec!["", "line"];
        headings.extend(if is_side_by_side {
            columns.iter().map(|&thread| &*threads[thread].name).collect()
        } else {
            vec!["thread", "step"]
        });
        headings.push(if steps.iter().any(|step| !step.buffers.is_empty()) { "store buffers" } else { "" });
        let mut table = Table::new(headings).ruled_from(2);
        let landmarks: Vec<usize> =
            (0..shown.len()).filter(|&row| row == 0 || row + 1 == shown.len() || rows[row].mark.is_some()).collect();
        let is_kept = |row: usize| {
            !self.is_abridged
                || shown.len() <= MOST_ROWS
                || landmarks.iter().any(|&other| other.abs_diff(row) <= NEARBY_ROWS)
        };
        let mut left_out = 0;
        for (row, &number) in shown.iter().enumerate() {
            let starts_loop = loop_start.is_some_and(|start| number >= start && (row == 0 || shown[row - 1] < start));
            if !is_kept(row) && !starts_loop {
                left_out += 1;
                continue;
            }
            if left_out > 0 {
                table.add_banner(format!("{} left out", counted(std::mem::take(&mut left_out), "step")));
            }
            if starts_loop {
                table.add_banner("the rest repeats for ever");
            }
            match steps[number].thread {
                Some(thread) => {
                    table.add(self.entries(&rows[row], thread, Some(&*columns).filter(|_| is_side_by_side)))
                }
                None if row + 1 == shown.len() => table.add_banner(&rows[row].text),
                None => table.add_banner(format!("{}, so each gets an exception", rows[row].text)),
            }
        }
        table
    }

    fn entries(&self, Row { last, text, mark }: &Row, thread: usize, columns: Option<&[usize]>) -> Vec<Entry> {
        let (step, threads) = (&self.trace.steps[*last], &self.trace.threads);
        let action = match (mark, &step.action) {
            (Some(_), _) => Entry::styled(Style::Red, text),
            (_, Action::Drain { .. } | Action::Promise { .. }) => Entry::styled(Style::Cyan, text),
            _ => Entry::plain(text),
        };
        let place = step.site.as_ref().map(|site| short_place(site, self.main_file));
        let mut row = vec![
            Entry::styled(Style::Red, mark.map(|mark| format!("[{mark}]")).unwrap_or_default()),
            Entry::styled(Style::Dim, place.unwrap_or_default()).right(),
        ];
        match columns {
            Some(columns) => {
                row.extend(columns.iter().map(|&other| if other == thread { action.clone() } else { Entry::default() }))
            }
            None => row.extend([Entry::plain(&threads[thread].name), action]),
        }
        row.push(Entry::styled(Style::Cyan, shortened(&buffers(step, threads), WIDEST_BUFFERS)));
        row
    }

    fn sentences(&self, palette: Palette) -> String {
        let sentence = |reason: &Reason| {
            let bullet =
                reason.step.and_then(|step| self.mark(step)).map_or(" • ".into(), |mark| format!("[{mark}]"));
            format!("  {} {}\n", palette.paint(Style::Red, bullet), wrapped(&reason.sentence, 6))
        };
        self.reasons.iter().map(sentence).collect()
    }
}

/// The source lines of these sites, in order and once each.
pub fn excerpts<'a>(
    sites: impl IntoIterator<Item = &'a SiteInfo>,
    main_file: &str,
    texts: &Texts,
    palette: Palette,
) -> String {
    let mut sites: Vec<&SiteInfo> = sites.into_iter().collect();
    sites.sort_by_key(|site| (site.file != main_file, &site.file, site.line));
    sites.dedup_by_key(|site| (&site.file, site.line));
    let width = sites.iter().map(|site| short_place(site, main_file).len()).max().unwrap_or(0);
    let excerpt = |site: &SiteInfo| {
        let text = texts.get(site.file.as_str())?;
        let line = text.lines().nth((site.line as usize).checked_sub(1)?)?.trim_end().replace('\t', " ");
        let margin = palette.paint(Style::Dim, format!("{:>width$} │", short_place(site, main_file)));
        Some(format!("    {margin} {}\n", shortened(&one_line(&line), 120)))
    };
    sites.into_iter().filter_map(excerpt).collect()
}
