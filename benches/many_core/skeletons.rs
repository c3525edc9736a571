//! The home-forwarding paper's three experiments.

use crate::common::{self, Table};
use crate::{Study, paper, series, speed_up_panel};
use heddle_cli::plot::{Figure, Look, Panel};

/// Each with the coherence that the paper ran it under.
const RUNTIMES: [(&str, &str); 3] =
    [("messages", "home-forward"), ("flags", "home-forward"), ("baseline", "directory")];
const CYCLES_PER_MICROSECOND: f64 = 866.0;
/// 56 workers and two more.
const CORES: usize = 58;
const CURVE: &str = "10,18,26,42,58";

pub fn measure() -> Result<Figure, String> {
    let (farm, map) = (&paper::FARM, &paper::MAP);
    let panels = vec![
        ping_pong()?,
        skeleton(
            "farm",
            &[
                (12, 8, 3000, &farm[0]),
                (32, 8, 1500, &farm[0]),
                (32, 4, 1500, &farm[0]),
                (64, 8, 800, &farm[1]),
                (64, 4, 800, &farm[1]),
                (128, 4, 400, &farm[2]),
            ],
        )?,
        skeleton("map", &[(56, 8, 300, &map[0]), (168, 8, 100, &map[1]), (168, 4, 100, &map[1])])?,
    ];
    let subtitle = "Curves are simulated. Rings are the home-forwarding paper's, measured on a TILEPro64.".into();
    Ok(Figure { title: "Three runtimes on the many-core chip".into(), subtitle, panels })
}

/// The cycles that a message takes from the first core to one that is so many hops away.
fn latency(hops: usize, runtime: &str, coherence: &str) -> Result<f64, String> {
    // Along the first row, and then down the last column.
    let cores = if hops < 8 { hops + 1 } else { 8 * (hops - 6) };
    let line =
        format!("run --model atomic-free --seed 0 --cores {cores} --coherence {coherence} ping-pong.hs {runtime}");
    let mut command = common::heddle();
    let stdout =
        common::measure(command.current_dir(common::root().join("examples/many-core")).args(line.split(' ')), b"")?
            .stdout;
    let nanoseconds = stdout.lines().find_map(|line| line.split_once(" ns")?.0.parse::<f64>().ok());
    nanoseconds.map(|time| time * CYCLES_PER_MICROSECOND / 1000.0).ok_or(format!("ping-pong.hs printed {stdout:?}"))
}

fn ping_pong() -> Result<Panel, String> {
    let table = Table::new("Cycles for one message: simulated (paper)", &["runtime", "1 hop", "8 hops", "14 hops"]);
    let mut curves = Vec::new();
    for (index, (name, coherence)) in RUNTIMES.into_iter().enumerate() {
        // The paper's third channel is the second without home-forwarding, not the queue of pointers.
        let (name, runtime) = if name == "baseline" { ("flags, hashed", "flags") } else { (name, name) };
        let (mut ours, mut theirs, mut row) = (Vec::new(), Vec::new(), vec![name.to_owned()]);
        for (hops, reported) in paper::LATENCIES {
            let cycles = latency(hops, runtime, coherence)?;
            row.push(format!("{cycles:.0} ({:.0})", reported[index]));
            ours.push((hops as f64, cycles));
            theirs.push((hops as f64, reported[index]));
        }
        table.row(&row);
        curves.extend([series(name, Look::Curve(index), ours), series("paper", Look::Rings(index), theirs)]);
    }
    let (x_label, y_label) = ("hops".into(), "cycles for one message".into());
    Ok(Panel { title: "ping-pong.hs, beside Table 5".into(), x_label, y_label, series: curves })
}

/// Each size is a side, the bytes of a cell, a number of matrices, and the row to compare with. The first is plotted.
fn skeleton(name: &str, sizes: &[(usize, usize, usize, &paper::Row)]) -> Result<Panel, String> {
    let columns = ["side", "cell bytes", "µs on one core", "messages", "flags", "baseline", "fewer requests"];
    let table = Table::new(&format!("{name}.hs, speed-up on {CORES} cores: simulated (paper)"), &columns);
    let mut finest = Vec::new();
    for &(side, cell_bytes, count, reported) in sizes {
        let cores = if finest.is_empty() { CURVE.to_owned() } else { format!("1,{CORES}") };
        let study = |(runtime, coherence)| {
            let program = format!("examples/many-core/{name}.hs {runtime} {side} {count}");
            Study::new(coherence, &cores, &format!("--cell-bytes {cell_bytes} {program}"))
        };
        let studies = RUNTIMES.into_iter().map(study).collect::<Result<Vec<_>, _>>()?;
        if studies.iter().any(|study| study.0["stdout"] != studies[0].0["stdout"]) {
            return Err(format!("{name}.hs: the check sums differ"));
        }
        // All three are set against the quickest run on one core.
        let alone = studies.iter().map(|study| study.at(1, "cycles")).fold(f64::MAX, f64::min);
        let microseconds = alone / count as f64 / CYCLES_PER_MICROSECOND;
        let mut row = vec![
            format!("{side} ({})", reported.side),
            cell_bytes.to_string(),
            format!("{microseconds:.0} ({:.0})", reported.sequential_microseconds),
        ];
        let speed_up =
            |(study, theirs): (&Study, f64)| format!("{:.1} ({theirs:.1})", alone / study.at(CORES, "cycles"));
        row.extend(studies.iter().zip(reported.speed_ups).map(speed_up));
        let requests = |index: usize| studies[index].at(CORES, "coherence_requests");
        row.push(format!("{:.0}%", 100.0 * (1.0 - requests(0) / requests(2))));
        table.row(&row);
        if finest.is_empty() {
            finest = studies;
        }
    }
    print_traffic(name, &finest);

    let (side, _, _, reported) = sizes[0];
    let alone = finest.iter().map(|study| study.at(1, "cycles")).fold(f64::MAX, f64::min);
    let curves = finest.iter().enumerate().flat_map(|(index, study)| {
        let scale = alone / study.at(1, "cycles");
        let ours = study.speed_ups().into_iter().map(|(cores, speed_up)| (cores, speed_up * scale)).collect();
        let theirs = vec![(CORES as f64, reported.speed_ups[index])];
        let name = format!("paper's best, side {}", reported.side);
        [series(RUNTIMES[index].0, Look::Curve(index), ours), series(name, Look::Rings(index), theirs)]
    });
    let number = if name == "farm" { 6 } else { 7 };
    Ok(speed_up_panel(&format!("{name}.hs at side {side}, beside Table {number}"), curves.collect()))
}

fn print_traffic(name: &str, studies: &[Study]) {
    let columns = ["", "messages", "flags", "baseline"];
    let table = Table::new(&format!("{name}.hs at its finest grain, simulated"), &columns);
    let counters = ["cycles", "coherence_requests", "invalidations", "channel_invalidations", "channel_contention"];
    for (counter, cores) in counters.map(|counter| (counter, CORES)).into_iter().chain([("channel_contention", 10)]) {
        let figures = studies.iter().map(|study| study.at(cores, counter).to_string());
        table.row(&Vec::from_iter([format!("`{counter}`, {} workers", cores - 2)].into_iter().chain(figures)));
    }
}
