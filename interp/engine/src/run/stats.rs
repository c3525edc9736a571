//! The counters of `--stats` and `--stats-json`.

use crate::Engine;
use crate::explain::grouped;
use crate::failure::Failure;
use crate::options::Options;
use heddle_runtime::scheduler::Statistics;
use serde_json::{Map, Number, Value};

pub type Counter = (&'static str, Number);

/// The counters of a run on `cores` cores.
pub fn counters(statistics: &Statistics, cores: usize) -> Vec<Counter> {
    let real = |name, value: f64| Number::from_f64(value).map(|number| (name, number));
    let mut counters = vec![
        ("io_writes", statistics.io_writes.into()),
        ("st_writes", statistics.st_writes.into()),
        ("stm_writes", statistics.stm_writes.into()),
        ("fences", statistics.fences.into()),
        ("allocated_bytes", statistics.allocated_bytes.into()),
        ("max_live_bytes", statistics.max_live_bytes.into()),
        ("local_collections", statistics.local_collections.into()),
        ("global_collections", statistics.global_collections.into()),
    ];
    if cores > 1 {
        counters.push(("sparks", statistics.sparks.into()));
        counters.push(("sparks_lost", statistics.sparks_lost().into()));
        counters.push(("duplicate_reductions", statistics.duplicate_reductions.into()));
        counters.extend(real("global_fraction", statistics.global_fraction()));
    }
    let times = statistics.times;
    let times = [
        ("running_seconds", times.running),
        ("local_collection_seconds", times.local_collection),
        ("global_collection_seconds", times.global_collection),
        ("black_hole_seconds", times.black_hole),
        ("idle_seconds", times.idle),
    ];
    counters.extend(times.into_iter().filter_map(|(name, time)| real(name, time.as_secs_f64())));
    counters
}

pub fn report(engine: &Engine, options: &Options, counters: &[Counter]) -> Result<(), Failure> {
    if options.stats {
        engine.eprint(counters.iter().map(row).collect::<String>());
    }
    let Some(path) = &options.stats_json else { return Ok(()) };
    let object: Map<_, _> = counters.iter().map(|(name, value)| (name.to_string(), value.clone().into())).collect();
    engine.write_file("--stats-json", path, &format!("{}\n", Value::Object(object)))
}

fn row((name, value): &Counter) -> String {
    let value = match value.as_u64() {
        Some(bytes) if name.ends_with("bytes") => {
            format!("{:>16}  ({})", grouped(bytes), in_binary_units(bytes))
        }
        Some(count) => format!("{:>16}", grouped(count)),
        None => format!("{:>16.3}", value.as_f64().unwrap_or_default()),
    };
    format!("{:<26}{value}\n", name.replace('_', " "))
}

fn in_binary_units(bytes: u64) -> String {
    match bytes.max(1).ilog2() / 10 {
        0 => format!("{bytes} B"),
        power => {
            let unit = ["KiB", "MiB", "GiB", "TiB", "PiB", "EiB"][power as usize - 1];
            format!("{:.2} {unit}", bytes as f64 / 1024f64.powi(power as i32))
        }
    }
}
