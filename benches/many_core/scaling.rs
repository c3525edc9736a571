//! The programs of the atomic-free paper and of the dataflow paper.

use crate::common::Table;
use crate::{Study, paper, series, speed_up_panel};
use heddle_cli::plot::{Figure, Look, Series};

const CORES: [usize; 5] = [2, 10, 16, 32, 64];

const SPARKS: [&str; 5] = ["coins.hs 600", "parfib.hs 33 18", "partak.hs 27 16 8 6", "prsa.hs 300", "queens.hs 10"];
const DATAFLOW: [&str; 4] =
    ["blackscholes.hs 400000 1000", "mandel.hs 24 24 100000", "nbody.hs 1500", "primes.hs 12000"];

pub fn measure() -> Result<Figure, String> {
    let most = CORES[CORES.len() - 1] as f64;
    let knee = paper::LINEAR_UP_TO;
    let mut sparks = curves("Sparks", "software", "benches/programs/par", &SPARKS)?;
    sparks.push(series("atomic-free paper", Look::Guide(Some(6)), vec![(1.0, 1.0), (knee, knee), (24.0, knee)]));
    let mut dataflow = curves("Dataflow", "directory", "examples/dataflow", &DATAFLOW)?;
    for (bound, name) in paper::DATAFLOW_RANGE.into_iter().zip(["least", "most"]) {
        dataflow.push(series(
            format!("dataflow paper's {name}"),
            Look::Guide(Some(6)),
            vec![(0.0, bound), (most, bound)],
        ));
    }
    let panels = [("Sparks, software coherence", sparks), ("Dataflow graphs, directory coherence", dataflow)];
    Ok(Figure {
        title: "The other two papers' programs on the many-core chip".into(),
        subtitle: "Curves are simulated. Dashed lines are what the papers report of real machines.".into(),
        panels: panels.map(|(title, series)| speed_up_panel(title, series)).into(),
    })
}

fn curves(title: &str, coherence: &str, folder: &str, programs: &[&str]) -> Result<Vec<Series>, String> {
    let headings = CORES.map(|cores| format!("{cores} cores"));
    let columns =
        Vec::from_iter(["program"].into_iter().chain(headings.iter().map(String::as_str)).chain(["most lost to"]));
    let table = Table::new(&format!("{title}: simulated speed-up under {coherence} coherence"), &columns);
    let cores = CORES.map(|cores| cores.to_string()).join(",");
    let measure = |(index, program): (usize, &&str)| {
        let study = Study::new(coherence, &cores, &format!("{folder}/{program}"))?;
        let mut row = vec![program.to_string()];
        row.extend(CORES.map(|cores| format!("{:.1}", study.at(cores, "speedup"))));
        row.push(largest_loss(&study));
        table.row(&row);
        Ok(series(program.split('.').next().unwrap_or(program), Look::Curve(index), study.speed_ups()))
    };
    programs.iter().enumerate().map(measure).collect()
}

/// On the most cores.
fn largest_loss(study: &Study) -> String {
    let cores = CORES[CORES.len() - 1];
    let share = |name| study.at(cores, &format!("time/{name}"));
    let extra_work = share("running") - study.at(1, "time/running") * study.at(cores, "speedup") / cores as f64;
    let waits = ["memory", "global_collection", "black_holes", "idle"].map(|name| (share(name), name));
    let (share, name) =
        waits.into_iter().fold((extra_work, "extra work"), |most, other| if other.0 > most.0 { other } else { most });
    format!("{} {:.0}%", name.replace('_', " "), 100.0 * share)
}
