//! A file for the stepper to run: a Haskell program or a litmus test.

use crate::capture::Input;
use crate::diagnostic::{Explained, File, pasted_into_litmus};
use crate::failure::Failure;
use crate::options::Options;
use crate::{Engine, load};
use heddle_compile::{Session, Sources};
use heddle_runtime::Limits;
use heddle_runtime::model::{Flavour, Launcher, Settings};
use heddle_semantics::explore::Refusal;
use heddle_semantics::litmus::Litmus;
use heddle_semantics::model::Model;
use heddle_semantics::program::SiteInfo;
use heddle_semantics::schedule::digest;
use heddle_semantics::step::Stepper;
use heddle_syntax::{FileId, Span};
use heddle_types::core::Site;
use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use std::path::Path;

const USUAL_MOST_CALLS: u64 = 300_000_000;
const USUAL_HEAP_OF_A_SEARCH: usize = 512 << 20;
const USUAL_STACK_OF_A_SEARCH: usize = 128 << 20;
const REFUSAL_HELP: &str =
    "a plain `heddle run` allows it; the manual's “Haskell under the checker” says why a search cannot";

pub struct Subject {
    file: String,
    source: Source,
    /// The text of each Haskell file that has a site, by its name.
    texts: BTreeMap<String, String>,
    /// What a command needs, besides a schedule, to run the same program. No command runs one from the REPL.
    replay_words: Option<Vec<String>>,
    pub calls_thread_delay: bool,
    /// Whether it calls a function that reads input, or uses a file.
    pub uses_the_world: bool,
}

enum Source {
    Haskell(Box<Launcher>),
    Litmus(Box<Litmus>),
}

pub fn is_litmus(path: &Path) -> bool {
    has_extension(path, "litmus")
}

/// Whether a file's name says that heddle can run it.
pub fn is_program(path: &Path) -> bool {
    ["hs", "lhs", "litmus"].iter().any(|extension| has_extension(path, extension))
}

fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
}

/// The text of a file, however it was saved.
fn read_source(engine: &Engine, path: &Path) -> Result<String, Failure> {
    let mut sources = Sources::default();
    let file = sources.read(&*engine.files, path, None).map_err(|error| load::rejection(&sources, &[error]))?;
    Ok(sources.get(file).text.clone())
}

fn span(range: Range<usize>) -> Span {
    Span { file: FileId(0), start: range.start as u32, end: range.end as u32 }
}

fn rejection(explained: Explained, path: &str, text: &str) -> Failure {
    let file = File { path: path.to_owned(), text: text.into() };
    Failure::Rejected(vec![explained.in_files(|_| Some(file.clone()))], 0)
}

pub fn load_litmus(engine: &Engine, path: &Path) -> Result<Litmus, Failure> {
    let mut text = read_source(engine, path)?;
    if text.starts_with("#!") {
        text.drain(..text.find('\n').unwrap_or(text.len()));
    }
    let file = path.display().to_string();
    Litmus::parse(&text).map_err(|error| {
        let advice = pasted_into_litmus(text.get(error.span.start..).unwrap_or_default());
        let explained = Explained::new(error.problem, span(error.span), "here");
        rejection(Explained { helps: Vec::from_iter(advice), ..explained }, &file, &text)
    })
}

pub fn shell_quoted(word: &str) -> String {
    let is_plain = !word.is_empty()
        && word.chars().all(|character| character.is_alphanumeric() || "+,-./:=@_".contains(character));
    if is_plain { word.to_owned() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}

/// The result of `newChan` or `async` is what the call makes. The thread behind a `timeout` has no name in the source.
fn gives_what_it_makes(function: &str) -> bool {
    let makers =
        ["new", "fork", "async", "atomically", "dup", "clone", "thaw", "register", "stToIO", "unsafe", Site::CALLER];
    makers.iter().any(|maker| function.starts_with(maker)) || ["replicate", "generate", "grow"].contains(&function)
}

/// `line_starts` holds those of each file that has been asked about.
fn reaches_the_world(function: &str) -> bool {
    let parts =
        ["etLine", "etChar", "etContents", "readLn", "interact", "EOF", "File", "Directory", "hGet", "Time", "random"];
    parts.iter().any(|part| function.contains(part))
}

fn site_info(sources: &Sources, line_starts: &mut HashMap<u32, Vec<usize>>, site: &Site) -> SiteInfo {
    let (file, offset) = (sources.get(site.span.file), site.span.start as usize);
    let all_starts = || [0].into_iter().chain(file.text.match_indices('\n').map(|(newline, _)| newline + 1)).collect();
    let starts = line_starts.entry(site.span.file.0).or_insert_with(all_starts);
    let line = starts.partition_point(|&start| start <= offset);
    SiteInfo {
        file: file.path.display().to_string(),
        line: line as u32,
        column: file.text[starts[line - 1]..offset].chars().count() as u32 + 1,
        function: site.function.to_string(),
        // The names that the REPL makes up end in `#`.
        binding: (site.binder.map(|binder| binder.to_string()))
            .filter(|name| gives_what_it_makes(site.function.as_str()) && !name.ends_with('#')),
    }
}

impl Subject {
    pub fn load(engine: &Engine, options: &Options, input: Input) -> Result<Subject, Failure> {
        let file = options.file_name();
        let replay_words = Some([options.words_to_repeat(), vec![file.clone()], options.argument_texts()].concat());
        if !is_litmus(&options.file) {
            let (session, compiled) = load::compile(engine, options, true)?;
            return Ok(Subject {
                replay_words,
                ..Subject::haskell(engine, options, file, (&session, compiled), input)?
            });
        }
        let source = Source::Litmus(Box::new(load_litmus(engine, &options.file)?));
        engine.check_outputs(options)?;
        Ok(Subject {
            source,
            file,
            texts: BTreeMap::new(),
            replay_words,
            calls_thread_delay: false,
            uses_the_world: false,
        })
    }

    /// A program that was compiled with sites.
    pub fn haskell(
        engine: &Engine,
        options: &Options,
        file: String,
        (session, program): (&Session, heddle_compile::Compiled),
        input: Input,
    ) -> Result<Subject, Failure> {
        let mut with_sites = program.sites.iter().map(|site| session.sources().get(site.span.file));
        let own_text = with_sites.find(|source| source.path == Path::new(&file)).map_or("", |source| &source.text);
        let (watched, mut line_starts) = (engine.clone(), HashMap::new());
        let settings = Settings {
            source_digest: digest(own_text.bytes().filter(|byte| !byte.is_ascii_whitespace())),
            entry: program.entry,
            program_name: Path::new(&file).file_name().unwrap_or_default().to_string_lossy().into_owned(),
            arguments: options.arguments.clone(),
            os: engine.system.clone(),
            sites: program.sites.iter().map(|site| site_info(session.sources(), &mut line_starts, site)).collect(),
            limits: options.limits(),
            search_limits: Limits {
                heap: options.max_heap.unwrap_or(USUAL_HEAP_OF_A_SEARCH),
                stack: options.max_stack.unwrap_or(USUAL_STACK_OF_A_SEARCH),
                ..options.limits()
            },
            most_calls: options.max_calls.unwrap_or(USUAL_MOST_CALLS),
            is_cancelled: Box::new(move || watched.should_stop()),
            input_repeats: input.is_terminal,
        };
        let files = BTreeMap::from_iter(program.sites.iter().map(|site| {
            let file = session.sources().get(site.span.file);
            (&file.path, &file.text)
        }));
        let texts = files.into_iter().map(|(path, text)| (path.display().to_string(), text.clone())).collect();
        let calls_thread_delay = settings.sites.iter().any(|site| site.function == "threadDelay");
        let uses_the_world = settings.sites.iter().any(|site| reaches_the_world(&site.function));
        let launcher = Launcher::new(Box::new(program), settings, Box::new(input)).map_err(Failure::message)?;
        Ok(Subject {
            file,
            source: Source::Haskell(Box::new(launcher)),
            texts,
            replay_words: None,
            calls_thread_delay,
            uses_the_world,
        })
    }

    pub fn file(&self) -> &str {
        &self.file
    }

    /// The text of each file that a trace may point into, by its name.
    pub fn texts(&self) -> BTreeMap<&str, &str> {
        let haskell = self.texts.iter().map(|(file, text)| (file.as_str(), text.as_str()));
        haskell.chain(self.litmus().map(|test| (self.file(), test.text.as_str()))).collect()
    }

    pub fn litmus(&self) -> Option<&Litmus> {
        match &self.source {
            Source::Haskell(_) => None,
            Source::Litmus(test) => Some(test),
        }
    }

    /// A test that its architecture's axioms decide.
    pub fn axiomatic(&self) -> Option<&Litmus> {
        self.litmus().filter(|test| !test.architecture().is_x86())
    }

    /// For searches, replays and short runs.
    pub fn interned(&self, model: Model) -> Stepper<'_> {
        match &self.source {
            Source::Haskell(launcher) => Stepper::interned(launcher.launch(Flavour::Interned), model),
            Source::Litmus(test) => {
                Stepper::interned(test.program(&self.file).unwrap_or_else(|| test.refused_program(&self.file)), model)
            }
        }
    }

    /// For one run of any length.
    pub fn linear(&self, model: Model, is_last: bool) -> Stepper<'_> {
        match &self.source {
            Source::Haskell(launcher) => {
                Stepper::linear(launcher.launch(if is_last { Flavour::Last } else { Flavour::Linear }), model)
            }
            Source::Litmus(_) => self.interned(model),
        }
    }

    pub fn replay_command(&self, schedule: &dyn std::fmt::Display) -> Option<String> {
        let words: Vec<String> = self.replay_words.as_ref()?.iter().map(|word| shell_quoted(word)).collect();
        Some(format!("heddle run --trace --replay {schedule} {}", words.join(" ")))
    }

    pub fn refused(&self, refusal: &Refusal) -> Failure {
        let message = format!("a memory model cannot account for {}", refusal.what);
        let at_its_place = refusal.site.as_ref().and_then(|site| {
            let text = *self.texts().get(site.file.as_str())?;
            let line_start: usize = text.split_inclusive('\n').take(site.line as usize - 1).map(str::len).sum();
            let start = line_start + text[line_start..].char_indices().nth(site.column as usize - 1)?.0;
            let name =
                text[start..].find(&site.function).filter(|&qualifier| !text[start..][..qualifier].contains(' '));
            let end = start + name.map_or(0, |qualifier| qualifier + site.function.len());
            let label = format!("`{}` leads to that", site.function);
            let helps = Vec::from_iter(self.litmus().is_none().then(|| REFUSAL_HELP.to_owned()));
            Some(rejection(Explained { helps, ..Explained::new(&message, span(start..end), label) }, &site.file, text))
        });
        at_its_place.unwrap_or_else(|| Failure::Message(format!("{}: {message}", self.file)))
    }
}
