//! The runs of `heddle scale`, as a table, as JSON and as a plot.

use crate::chip;
use crate::explain::table::{Entry, Table};
use crate::explain::{counted, grouped, one_line, shortened};
use crate::palette::{Palette, Style};
use crate::plot::{Figure, Look, Panel, Series};
use heddle_runtime::chip::{Coherence, Report, Simulation};
use heddle_runtime::scheduler::Times;
use serde_json::{Map, Value, json};
use std::path::Path;
use std::time::Duration;

const WIDEST_OUTPUT: usize = 60;
const WIDEST_TITLE: usize = 64;
/// A speed-up below this is none.
const LEAST_SPEED_UP: f64 = 1.05;
/// With at least this speed-up for each core, nothing needs explaining.
const GOOD_EFFICIENCY: f64 = 0.8;

/// Something that the cores' time goes to.
struct Use {
    name: &'static str,
    heading: &'static str,
    time: fn(&Times) -> Duration,
    colour: Option<usize>,
    /// What it means if this is where most is lost.
    meaning: &'static str,
}

const USES: [Use; 6] = [
    Use { name: "running", heading: "run", time: |times| times.running, colour: Some(0), meaning: "" },
    Use {
        name: "memory",
        heading: "memory",
        time: |times| times.memory,
        colour: Some(1),
        meaning: "waiting for memory and for other caches: the cores share too much for the work that they do",
    },
    Use {
        name: "local collection",
        heading: "local gc",
        time: |times| times.local_collection,
        colour: Some(2),
        meaning: "collecting their own heaps",
    },
    Use {
        name: "global collection",
        heading: "global gc",
        time: |times| times.global_collection,
        colour: Some(4),
        meaning: "in global collections, where they take turns: much of the program's data is shared",
    },
    Use {
        name: "black holes",
        heading: "holes",
        time: |times| times.black_hole,
        colour: Some(3),
        meaning: "waiting at black holes, for values that another core is still computing",
    },
    Use {
        name: "idle",
        heading: "idle",
        time: |times| times.idle,
        colour: None,
        meaning: "idle: there is too little parallel work, or whatever hands it out or takes it in cannot keep up",
    },
];

pub struct Run {
    pub cores: usize,
    pub output: String,
    pub report: Report,
}

impl Run {
    /// From 0 to 1, over all cores.
    fn share(&self, of: &Use) -> f64 {
        let times = &self.report.statistics.times;
        (of.time)(times).div_duration_f64(times.total().max(Duration::from_nanos(1)))
    }
}

/// Its first run is on one core.
pub struct Study<'a> {
    pub file: &'a Path,
    pub arguments: Vec<String>,
    pub simulation: Simulation,
    pub runs: Vec<Run>,
}

impl Study<'_> {
    fn speed_up(&self, run: &Run) -> f64 {
        self.runs[0].report.cycles as f64 / run.report.cycles.max(1) as f64
    }

    fn first_with_other_output(&self) -> Option<&Run> {
        self.runs.iter().find(|run| run.output != self.runs[0].output)
    }

    fn command(&self, file: &Path) -> String {
        self.arguments.iter().fold(file.display().to_string(), |line, argument| format!("{line} {argument}"))
    }

    fn setting(&self) -> String {
        let Simulation { seed, coherence, has_narrow_words, .. } = self.simulation;
        let (coherence, cells) = (coherence.name(), if has_narrow_words { ", 4-byte cells" } else { "" });
        format!("Every figure is simulated: a TILEPro64-like mesh, {coherence} coherence{cells}, seed {seed}.")
    }

    pub fn text(&self, palette: Palette) -> String {
        let heading = palette.paint(Style::Bold, format!("{} on simulated cores", self.command(self.file)));
        let brief = |run: &Run| shortened(&one_line(&run.output), WIDEST_OUTPUT);
        let output = match self.first_with_other_output() {
            None if self.runs[0].output.is_empty() => "No run printed anything.".to_owned(),
            None => format!("Every run printed: {}", brief(&self.runs[0])),
            Some(other) => palette.paint(
                Style::Yellow,
                format!(
                    "The runs printed different things, so they may have done different work.\n  \
                     On 1 core: {}\n  On {} cores: {}",
                    brief(&self.runs[0]),
                    other.cores,
                    brief(other)
                ),
            ),
        };
        format!("{heading}\n{}\n\n{}\n{}{output}\n", self.setting(), self.table().render(palette), self.verdict())
    }

    fn table(&self) -> Table {
        let is_coherent = self.simulation.coherence != Coherence::Software;
        let traffic: &[&str] = if is_coherent { &["requests", "invalidations"] } else { &["memory requests"] };
        let headings = ["cores", "cycles", "speed-up"].into_iter().chain(USES.iter().map(|of| of.heading));
        let mut table = Table::new(headings.chain(traffic.iter().copied()));
        for run in &self.runs {
            let counts = run.report.counts;
            let mut row = vec![run.cores.to_string(), grouped(run.report.cycles), format!("{:.2}", self.speed_up(run))];
            row.extend(USES.iter().map(|of| format!("{:.0}%", 100.0 * run.share(of))));
            match is_coherent {
                true => row.extend([counts.coherence.total, counts.coherence.invalidations].map(grouped)),
                false => row.push(grouped(counts.memory_requests)),
            }
            table.add(row.into_iter().map(|text| Entry::plain(text).right()).collect());
        }
        table
    }

    /// How far the program scales, and what stops it.
    fn verdict(&self) -> String {
        let (Some(best), [_, .., last]) = (self.runs.iter().min_by_key(|run| run.report.cycles), &self.runs[..]) else {
            return String::new();
        };
        let mut verdict = match self.speed_up(best) {
            most if most < LEAST_SPEED_UP => "More cores make it no faster.\n".to_owned(),
            most => format!("The best speed-up is {most:.1}, on {}.\n", counted(best.cores, "core")),
        };
        let (cores, efficiency) = (last.cores, self.speed_up(last) / last.cores as f64);
        let worst = USES[1..].iter().max_by_key(|of| (of.time)(&last.report.statistics.times));
        if let Some(worst) = worst.filter(|_| efficiency < GOOD_EFFICIENCY) {
            // The running time that one core would not have needed.
            let extra = last.share(&USES[0]) - efficiency * self.runs[0].share(&USES[0]);
            let (share, meaning) = match last.share(worst) {
                share if share >= extra => (share, worst.meaning),
                _ => (extra, "on work that one core does not do: scheduling, spinning, or the same work twice"),
            };
            verdict += &format!("{cores} cores spend {:.0}% of their time {meaning}.\n", 100.0 * share);
        }
        verdict
    }

    pub fn json(&self, is_complete: bool) -> Value {
        let run = |run: &Run| {
            let shares: Map<_, _> = USES.iter().map(|of| (of.name.replace(' ', "_"), run.share(of).into())).collect();
            let mut object = json!({"cores": run.cores, "speedup": self.speed_up(run), "time": shares});
            for (name, count) in chip::counters(&run.report) {
                object[name] = count.into();
            }
            object
        };
        json!({
            "file": self.file.display().to_string(),
            "arguments": self.arguments,
            "model": "atomic-free",
            "simulated": true,
            "coherence": self.simulation.coherence.name(),
            "cell_bytes": if self.simulation.has_narrow_words { 4 } else { 8 },
            "seed": self.simulation.seed,
            "complete": is_complete,
            "stdout": self.runs[0].output,
            "same_output": self.first_with_other_output().is_none(),
            "runs": self.runs.iter().map(run).collect::<Vec<_>>(),
        })
    }

    pub fn figure(&self) -> Figure {
        let series = |name: &str, look, value: &dyn Fn(&Run) -> f64| Series {
            name: name.to_owned(),
            look,
            points: self.runs.iter().map(|run| (run.cores as f64, value(run))).collect(),
        };
        let panel = |title: &str, y_label: &str, series| Panel {
            title: title.to_owned(),
            x_label: "simulated cores".to_owned(),
            y_label: y_label.to_owned(),
            series,
        };
        let speed_up = vec![
            series("simulated", Look::Curve(0), &|run| self.speed_up(run)),
            series("linear", Look::Guide(None), &|run| run.cores as f64),
        ];
        let shares = USES.iter().map(|of| series(of.name, Look::Bars(of.colour), &|run| 100.0 * run.share(of)));
        let command = self.command(self.file.file_name().map_or(self.file, Path::new));
        Figure {
            title: format!("{} on simulated cores", shortened(&command, WIDEST_TITLE)),
            subtitle: self.setting(),
            panels: vec![
                panel("Speed-up", "times as fast as one core", speed_up),
                panel("Where the time went", "share of all cores' time", shares.collect()),
            ],
        }
    }
}
