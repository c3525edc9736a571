//! The programs of the atomic-free paper and of the dataflow paper.

use crate::common::Table;
use crate::{Study, paper, series, speed_up_panel};
use heddle_cli::plot::{Figure, Look, Series};

const CORES: [usize; 5] = [2, 10, 16, 32, 64];

/// Which sparks are lost depends on the seed.
const SEEDS_FOR_CURVES: usize = 3;
const SEEDS_FOR_RANGES: usize = 5;

const SPARKS: [&str; 5] = ["coins.hs 600 4", "parfib.hs 33 18", "partak.hs 27 16 8 9", "prsa.hs 300", "queens.hs 11 3"];
/// The same work, cut into fewer and into more sparks.
const GRAINS: [(&str, [usize; 2]); 3] =
    [("coins.hs 600", [3, 4]), ("partak.hs 27 16 8", [6, 9]), ("queens.hs 11", [2, 3])];
const DATAFLOW: [&str; 4] =
    ["blackscholes.hs 400000 1000", "mandel.hs 24 24 100000", "nbody.hs 1500", "primes.hs 12000"];

pub fn measure() -> Result<Figure, String> {
    let most = CORES[CORES.len() - 1] as f64;
    let knee = paper::LINEAR_UP_TO;
    let mut sparks = curves("Sparks", "software", SEEDS_FOR_CURVES, "benches/programs/par", &SPARKS)?;
    grains()?;
    sparks.push(series("atomic-free paper", Look::Guide(Some(6)), vec![(1.0, 1.0), (knee, knee), (24.0, knee)]));
    let mut dataflow = curves("Dataflow", "directory", 1, "examples/dataflow", &DATAFLOW)?;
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

fn curves(title: &str, coherence: &str, seeds: usize, folder: &str, programs: &[&str]) -> Result<Vec<Series>, String> {
    let headings = CORES.map(|cores| format!("{cores} cores"));
    let columns =
        Vec::from_iter(["program"].into_iter().chain(headings.iter().map(String::as_str)).chain(["most lost to"]));
    let table = Table::new(&format!("{title}: simulated speed-up under {coherence} coherence"), &columns);
    let cores = CORES.map(|cores| cores.to_string()).join(",");
    let measure = |(index, program): (usize, &&str)| {
        let study = Study::median(&Study::under_seeds(seeds, coherence, &cores, &format!("{folder}/{program}"))?);
        let mut row = vec![program.to_string()];
        row.extend(CORES.map(|cores| format!("{:.1}", study.at(cores, "speedup"))));
        row.push(largest_loss(&study));
        table.row(&row);
        Ok(series(program.split('.').next().unwrap_or(program), Look::Curve(index), study.speed_ups()))
    };
    programs.iter().enumerate().map(measure).collect()
}

fn grains() -> Result<(), String> {
    let cores = paper::LINEAR_UP_TO as usize;
    let title = format!("Fewer and more sparks: simulated speed-up on {cores} cores, over {SEEDS_FOR_RANGES} seeds");
    let table = Table::new(&title, &["program", "sparks", "lost", "least", "median", "most"]);
    for (name, depth) in GRAINS.into_iter().flat_map(|(name, depths)| depths.map(|depth| (name, depth))) {
        let program = format!("benches/programs/par/{name} {depth}");
        let studies = Study::under_seeds(SEEDS_FOR_RANGES, "software", &format!("1,{cores}"), &program)?;
        let total = |figure| studies.iter().map(|study| study.at(cores, figure)).sum::<f64>();
        let mut speed_ups = Vec::from_iter(studies.iter().map(|study| study.at(cores, "speedup")));
        speed_ups.sort_by(f64::total_cmp);
        let mut row = vec![
            format!("{name} {depth}"),
            format!("{:.0}", total("sparks") / SEEDS_FOR_RANGES as f64),
            format!("{:.0}%", 100.0 * total("sparks_lost") / total("sparks")),
        ];
        row.extend([0, SEEDS_FOR_RANGES / 2, SEEDS_FOR_RANGES - 1].map(|rank| format!("{:.1}", speed_ups[rank])));
        table.row(&row);
    }
    Ok(())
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
