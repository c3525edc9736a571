//! Where a file's snapshot is, and how options and reports go into one and come out again.

use super::snapshot::{Fact, Section, Snapshot, SnapshotError};
use crate::Engine;
use crate::check::{Found, Report};
use crate::options::{ModelName, Options};
use heddle_compile::Files;
use heddle_runtime::parallel::MAX_CORES;
use heddle_semantics::model::{Delays, Fences};
use heddle_syntax::{MAX_FILE_BYTES, decode};
use std::io::ErrorKind;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};

pub enum Stored {
    Missing,
    /// Why. `--accept` may replace it, unless a later heddle wrote it.
    Unreadable {
        why: String,
        may_replace: bool,
    },
    Present(Snapshot),
}

/// `NAME.outcomes`. Where `NAME.hs` has that name already, `NAME.litmus` has `NAME.litmus.outcomes`.
pub fn path_for(engine: &Engine, file: &Path) -> PathBuf {
    let mut long = file.as_os_str().to_owned();
    long.push(".outcomes");
    let is_own = |extension: &&str| file.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension));
    let mut elders = ["hs", "lhs"].into_iter().take_while(|extension| !is_own(extension));
    let is_taken = elders.any(|extension| engine.exists(&file.with_extension(extension)));
    if is_taken || engine.exists(long.as_ref()) { long.into() } else { file.with_extension("outcomes") }
}

pub fn load(engine: &Engine, path: &Path) -> Stored {
    let unreadable = |why: &dyn ToString, may_replace| Stored::Unreadable { why: why.to_string(), may_replace };
    // It is not among the files that must not be overwritten.
    let text = match Files::read(&*engine.host.files(), path, MAX_FILE_BYTES + 1) {
        Ok(bytes) => decode(&bytes),
        Err(error) if error.kind() == ErrorKind::NotFound => return Stored::Missing,
        Err(error) => return unreadable(&error.kind(), false),
    };
    match text.map(|text| text.parse::<Snapshot>()) {
        Ok(Ok(snapshot)) => Stored::Present(snapshot),
        Ok(Err(error)) => unreadable(&error, !matches!(error, SnapshotError::LaterVersion(_))),
        Err(error) => unreadable(&error, true),
    }
}

/// The options that decide what a program can do, where they are not the usual ones. Limits and paths do not.
pub fn options_of(options: &Options) -> Vec<(String, String)> {
    let single = [
        ("entry", options.entry.clone()),
        ("delays", (options.delays != Delays::default()).then(|| options.delays.name().into())),
        ("races", options.races.then(|| "yes".into())),
        ("cores", options.cores.map(|cores| cores.to_string())),
        ("break-rule", options.break_rule.map(|rule| rule.to_string())),
    ];
    let single = single.into_iter().filter_map(|(name, value)| Some((name, value?)));
    let extensions = options.extensions.iter().map(|name| ("extension", name.clone()));
    let macros = options.macros.iter().map(|definition| ("macro", definition.clone()));
    single.chain(extensions).chain(macros).map(|(name, value)| (name.into(), value)).collect()
}

/// The options of each section's search. `given` supplies the file and the limits.
pub fn searches_of(snapshot: &Snapshot, given: &Options) -> Result<Vec<Options>, String> {
    let mut options = Options { extensions: Vec::new(), macros: Vec::new(), ..given.clone() };
    for (name, value) in &snapshot.options {
        apply(&mut options, name, value).ok_or_else(|| format!("`{name}: {value}` is not an option"))?;
    }
    let search = |Section { model, fences, .. }: &Section| {
        let model = ModelName::named(model)
            .filter(|&name| name != ModelName::All)
            .ok_or(format!("`{model}` is not a model"))?;
        let policy = |name: &String| {
            Fences::ALL
                .into_iter()
                .find(|policy| policy.name() == name)
                .ok_or(format!("`{name}` is not a fence policy"))
        };
        Ok(Options {
            model: Some(model),
            further_models: Vec::new(),
            fences: fences.as_ref().map(policy).transpose()?,
            ..options.clone()
        })
    };
    snapshot.sections.iter().map(search).collect()
}

fn apply(options: &mut Options, name: &str, value: &str) -> Option<()> {
    match name {
        "entry" => options.entry = Some(value.into()),
        "delays" => options.delays = Delays::ALL.into_iter().find(|delays| delays.name() == value)?,
        "races" => options.races = (value == "yes").then_some(true)?,
        "cores" => options.cores = Some(value.parse().ok().filter(|cores| (1..=MAX_CORES).contains(cores))?),
        "break-rule" => options.break_rule = Some(value.parse().ok().filter(|rule| (1..=4).contains(rule))?),
        "extension" => options.extensions.push(value.into()),
        "macro" => options.macros.push(value.into()),
        _ => return None,
    }
    Some(())
}

pub fn section_of(report: &Report, file: &Path) -> Section {
    // A failed match names its file, by a path that depends on where heddle was started.
    let folder = file.parent().filter(|folder| !folder.as_os_str().is_empty());
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    let long_name = folder.map(|folder| format!("{}{MAIN_SEPARATOR}{name}", folder.display()));
    let outcome = |Found { outcome, .. }: &Found| {
        let ending = outcome.ending.to_string();
        let ending = long_name.as_ref().map_or_else(|| ending.clone(), |long| ending.replace(long, &name));
        Fact::Outcome { stdout: outcome.stdout.clone(), ending }
    };
    let faults = report.verification.faults.iter().map(|fault| Fact::Fault(fault.kind.name().into()));
    Section {
        model: report.asked().name().into(),
        fences: Some(report.model.fences.name().into()),
        facts: faults.chain(report.findings.iter().map(outcome)).collect(),
    }
}
