//! Reading the value of an option.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use heddle_engine::ModelName;
use heddle_runtime::parallel::MAX_CORES;
use std::time::Duration;

pub fn model() -> impl TypedValueParser<Value = ModelName> {
    PossibleValuesParser::new(ModelName::ALL.map(|model| PossibleValue::new(model.name()).help(model.summary())))
        .try_map(|name| ModelName::named(&name).ok_or("no such model"))
}

pub fn one_of<T: Copy + Send + Sync + 'static>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().copied().map(name))
        .try_map(move |text| all.iter().copied().find(|&value| name(value) == text).ok_or("no such value"))
}

pub fn cores(text: &str) -> Result<usize, String> {
    let count = text.parse().ok().filter(|count| (1..=MAX_CORES).contains(count));
    count.ok_or(format!("write a number from 1 to {MAX_CORES}"))
}

/// A schedule that was copied from a page or saved in a file may have gained line breaks and a byte-order mark.
pub fn schedule(text: &str) -> Result<String, &'static str> {
    let schedule = text.replace(|character: char| character.is_whitespace() || character == '\u{FEFF}', "");
    if schedule.is_empty() { Err("give a schedule that `heddle check` printed") } else { Ok(schedule) }
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("write a number of seconds, such as 30 or 0.5")
}

pub fn size(text: &str) -> Result<usize, &'static str> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let power = match unit.to_ascii_lowercase().as_str() {
        "" | "b" => Some(0),
        "k" | "kb" | "kib" => Some(1),
        "m" | "mb" | "mib" => Some(2),
        "g" | "gb" | "gib" => Some(3),
        _ => None,
    };
    let bytes = number.trim().parse::<f64>().ok().zip(power).map(|(number, power)| number * 1024f64.powi(power));
    let bytes = bytes.filter(|bytes| (1.0..1e15).contains(bytes));
    bytes.map(|bytes| bytes as usize).ok_or("write a size such as 800K, 512M or 4G")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_have_binary_units() {
        assert_eq!(["100", "2k", "1.5M", "4GiB"].map(size), [Ok(100), Ok(2048), Ok(3 << 19), Ok(4 << 30)]);
        assert!(["", "0", "-1M", "lots", "1X"].map(size).iter().all(Result::is_err));
    }
}
