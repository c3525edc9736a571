//! `heddle test`: each file must still have just the outcomes and the kinds of fault that are stored beside it.

mod junit;
pub mod snapshot;
mod stored;

use crate::capture::Input;
use crate::check::{self, files_under};
use crate::explain::{counted, shortened};
use crate::failure::{Failure, refuse};
use crate::options::{ModelName, Options};
use crate::palette::{Palette, Style};
use crate::plan::Plan;
use crate::{Engine, INTERRUPTED, load};
use heddle_syntax::MAX_FILE_BYTES;
use snapshot::{Section, Snapshot};
use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::time::Duration;
use stored::Stored;

/// Of the lines that one model has gained, or lost.
const MOST_DIFFERENCES: usize = 20;
const WIDEST_DIFFERENCE: usize = 400;

struct Tested {
    file: String,
    snapshot: String,
    verdict: Verdict,
    time: Duration,
}

enum Verdict {
    Same,
    Accepted,
    /// As the lines of a diff.
    Differs(Vec<String>),
    /// `why` is a clause.
    Untested {
        why: String,
        details: String,
    },
}

fn untested(why: impl ToString) -> Verdict {
    Verdict::Untested { why: why.to_string(), details: String::new() }
}

pub fn run(engine: &Engine, options: &Options) -> Result<u8, Failure> {
    let files = files(engine, options)?;
    engine.host.interrupt().arm();
    let mut tests = Vec::new();
    for (file, is_named) in files {
        let (options, started) = (Options { file, ..options.clone() }, engine.now());
        let path = stored::path_for(engine, &options.file);
        if !is_named && !engine.exists(&path) && load::is_library_module(engine, &options) {
            continue;
        }
        let verdict = test(engine, &options, &path).unwrap_or_else(|verdict| verdict);
        if engine.host.interrupt().was_pressed() {
            return Ok(INTERRUPTED);
        }
        let snapshot = path.file_name().unwrap_or_default().display().to_string();
        let test = Tested { file: options.file_name(), snapshot, verdict, time: engine.now() - started };
        engine.print(test.text(engine.out));
        tests.push(test);
    }
    refuse(tests.is_empty(), "there are modules here, but no program")?;
    let failed = tests.iter().filter(|test| !test.has_passed()).count();
    engine.print(format_args!("\n{}\n", summary(&tests, failed, engine.out)));
    if let Some(path) = &options.junit {
        engine.write_file("--junit", path, &junit::report(&tests))?;
    }
    Ok(u8::from(failed > 0))
}

/// Each file once, and whether it was named itself.
fn files(engine: &Engine, options: &Options) -> Result<Vec<(PathBuf, bool)>, Failure> {
    let mut files = Vec::new();
    for path in &options.paths {
        refuse(!engine.exists(path), format!("cannot read {}: there is no such file or folder", path.display()))?;
        let is_snapshot = path.extension().is_some_and(|extension| extension == "outcomes");
        refuse(is_snapshot, format!("{} is a snapshot: name the program beside it", path.display()))?;
        match engine.is_folder(path) {
            true => files.extend(files_under(engine, path)?.into_iter().map(|file| (file, false))),
            false => files.push((path.clone(), true)),
        }
    }
    let mut seen = std::collections::HashSet::new();
    files.retain(|(file, _)| seen.insert(file.clone()));
    Ok(files)
}

fn test(engine: &Engine, options: &Options, path: &Path) -> Result<Verdict, Verdict> {
    let name = path.file_name().unwrap_or_default().display();
    let unreadable = |why| untested(format!("{name} cannot be read: {why}"));
    let old = match stored::load(engine, path) {
        Stored::Present(snapshot) => Some(snapshot),
        Stored::Missing | Stored::Unreadable { may_replace: true, .. } if options.accept => None,
        Stored::Unreadable { why, .. } => return Err(unreadable(why)),
        Stored::Missing => return Err(untested(format!("there is no {name}; `heddle test --accept` makes it"))),
    };
    let is_afresh = options.accept
        && (options.model.is_some() || options.fences.is_some() || !stored::options_of(options).is_empty());
    let (wanted, searches) = match &old {
        Some(old) if !is_afresh => {
            let wanted = selection(old, options).map_err(|why| untested(format!("{name} {why}")))?;
            let searches = stored::searches_of(&wanted, options).map_err(unreadable)?;
            (wanted, searches)
        }
        _ => (Snapshot { options: stored::options_of(options), sections: Vec::new() }, vec![options.clone()]),
    };
    let new = Snapshot { options: wanted.options.clone(), sections: search(engine, searches)? };
    if !options.accept {
        let lines =
            Vec::from_iter(wanted.sections.iter().zip(&new.sections).flat_map(|(old, new)| difference(old, new)));
        return Ok(if lines.is_empty() { Verdict::Same } else { Verdict::Differs(lines) });
    }
    if old.as_ref() == Some(&new) {
        return Ok(Verdict::Same);
    }
    let text = new.to_string();
    if text.len() > MAX_FILE_BYTES {
        return Err(untested(format!("its outcomes take over {} MiB, which no snapshot may", MAX_FILE_BYTES >> 20)));
    }
    engine
        .write_file("--accept", path, &text)
        .map_err(|failure| rejected("its snapshot cannot be stored", &failure))?;
    Ok(Verdict::Accepted)
}

fn rejected(why: &str, failure: &Failure) -> Verdict {
    Verdict::Untested { why: why.into(), details: failure.render(Palette::default()) }
}

/// The sections that the command line asks about. Any other option that it gives must be the snapshot's own.
fn selection(snapshot: &Snapshot, options: &Options) -> Result<Snapshot, String> {
    if let Some((name, value)) = stored::options_of(options).into_iter().find(|given| !snapshot.options.contains(given))
    {
        return Err(format!("was made without `{name}: {value}`"));
    }
    let has_fences =
        |section: &&Section| options.fences.is_none_or(|fences| section.fences.as_deref() == Some(fences.name()));
    let is_axiomatic = |section: &Section| ["sc", "arm", "riscv"].contains(&section.model.as_str());
    let asked: Vec<Option<ModelName>> = match options.model {
        None => vec![None],
        // For an AArch64 or RISC-V test, `all` is only `sc` and its own model.
        Some(ModelName::All)
            if crate::is_litmus(&options.file)
                && snapshot.sections.iter().all(is_axiomatic)
                && snapshot.sections.len() > 1 =>
        {
            vec![None]
        }
        Some(_) => Plan::to_search(options).into_iter().flatten().map(|plan| Some(plan.name())).collect(),
    };
    let mut sections = Vec::new();
    for model in asked {
        let is_asked = |section: &&Section| model.is_none_or(|model| model.name() == section.model);
        let before = sections.len();
        sections.extend(snapshot.sections.iter().filter(is_asked).filter(has_fences).cloned());
        if sections.len() == before {
            let words = model.map(|model| format!(" --model {}", model.name())).into_iter();
            let words = words.chain(options.fences.map(|fences| format!(" --fences {}", fences.name())));
            return Err(format!("has nothing for{}", words.collect::<String>()));
        }
    }
    if sections.is_empty() {
        return Err("has nothing for this model".into());
    }
    Ok(Snapshot { options: snapshot.options.clone(), sections })
}

/// The program's input is `NAME.stdin`, or else nothing.
fn search(engine: &Engine, searches: Vec<Options>) -> Result<Vec<Section>, Verdict> {
    let file = searches[0].file.clone();
    let stdin = heddle_compile::Files::read(&*engine.files, &file.with_extension("stdin"), usize::MAX);
    let input = Input::new(Box::new(Cursor::new(stdin.unwrap_or_default())));
    let reports = check::reports(engine, searches, &input).map_err(|failure| rejected("it is rejected", &failure))?;
    if let Some(report) = reports.iter().find(|report| !report.is_complete()) {
        return Err(untested(format!("the search on {} is incomplete, because {}", report.title(), report.caveat())));
    }
    Ok(reports.iter().map(|report| stored::section_of(report, &file)).collect())
}

fn difference(old: &Section, new: &Section) -> Vec<String> {
    let mut lines = Vec::new();
    for (sign, one, other) in [('-', old, new), ('+', new, old)] {
        let facts = Vec::from_iter(one.facts.difference(&other.facts));
        let shown = facts.iter().take(MOST_DIFFERENCES);
        lines.extend(shown.map(|fact| format!("{sign} {}", shortened(&fact.to_string(), WIDEST_DIFFERENCE))));
        lines.extend(
            (facts.len() > MOST_DIFFERENCES).then(|| format!("{sign} … and {} more", facts.len() - MOST_DIFFERENCES)),
        );
    }
    let heading = (!lines.is_empty()).then(|| format!("on {}:", old.model));
    heading.into_iter().chain(lines).collect()
}

impl Tested {
    fn has_passed(&self) -> bool {
        matches!(self.verdict, Verdict::Same | Verdict::Accepted)
    }

    fn headline(&self) -> String {
        let Tested { file, snapshot, .. } = self;
        match &self.verdict {
            Verdict::Same => file.clone(),
            Verdict::Accepted => format!("{file}: wrote {snapshot}."),
            Verdict::Differs(_) => format!("{file} differs from {snapshot} (- is gone, + is new)."),
            Verdict::Untested { why, .. } => format!("{file}: {why}."),
        }
    }

    fn details(&self) -> String {
        match &self.verdict {
            Verdict::Same | Verdict::Accepted => String::new(),
            Verdict::Differs(lines) => lines.join("\n"),
            Verdict::Untested { details, .. } => details.clone(),
        }
    }

    fn text(&self, palette: Palette) -> String {
        let sign =
            if self.has_passed() { palette.paint(Style::Green, "✓") } else { palette.paint(Style::Red, "✗") };
        let indented = |line: &str| match line.split_at_checked(2) {
            Some(("- ", _)) => format!("    {}\n", palette.paint(Style::Red, line)),
            Some(("+ ", _)) => format!("    {}\n", palette.paint(Style::Green, line)),
            _ => format!("  {line}\n"),
        };
        format!("{sign} {}\n{}", self.headline(), self.details().lines().map(indented).collect::<String>())
    }
}

fn summary(tests: &[Tested], failed: usize, palette: Palette) -> String {
    let written = tests.iter().filter(|test| matches!(test.verdict, Verdict::Accepted)).count();
    let tallies = [(tests.len() - failed - written, "passed"), (written, "accepted"), (failed, "failed")];
    let tallies = tallies.iter().filter(|(count, _)| *count > 0).map(|(count, word)| format!("{count} {word}"));
    let total = format!("{}: {}.", counted(tests.len(), "file"), Vec::from_iter(tallies).join(", "));
    let has_difference = tests.iter().any(|test| matches!(test.verdict, Verdict::Differs(_)));
    let advice = " `heddle check` shows how an outcome arises, and `heddle test --accept` keeps it.";
    palette.paint(Style::Bold, total) + if has_difference { advice } else { "" }
}
