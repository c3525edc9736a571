//! Answers the page's requests. Between them it keeps the REPL's session, and the walk that the user is on.

use crate::host::Browser;
use crate::job::Job;
use crate::walk::Scheduling;
use heddle_engine::repl::{Completion, Flow, Repl};
use heddle_engine::{Answer, Command, Engine, Failure, Host, Options, Palette};
use serde::Deserialize;
use serde_json::{Value, json};
use std::sync::Arc;
use std::time::Duration;

/// A search of no more states than this is worth repeating on the other models, to set them side by side.
const FEW_STATES: u64 = 3_000;
/// The limits for each of those other searches, which nobody has asked to wait for.
const STATES_UNASKED: usize = 20_000;
const TIME_UNASKED: Duration = Duration::from_secs(2);

#[derive(Deserialize)]
#[serde(tag = "task", rename_all = "snake_case")]
enum Request {
    Diagnose {
        job: Job,
    },
    Run {
        job: Job,
    },
    Check(Search),
    Verify(Search),
    Walk {
        job: Job,
        choices: Vec<usize>,
        #[serde(default)]
        goes_on: bool,
    },
    /// Without a line, it only starts the session.
    Repl {
        job: Job,
        line: Option<String>,
    },
    Complete {
        line: String,
    },
}

#[derive(Deserialize)]
struct Search {
    job: Job,
    /// Whether the page should have the other models too, if that is quick.
    #[serde(default)]
    compares: bool,
}

pub struct Server {
    library: &'static [u8],
    repl: Option<(Arc<Browser>, Repl)>,
    walk: Option<(Job, Scheduling)>,
}

impl Server {
    pub fn new(library: &'static [u8]) -> Server {
        Server { library, repl: None, walk: None }
    }

    pub fn reply(&mut self, request: &[u8]) -> Value {
        match serde_json::from_slice(request).map_err(Failure::message).and_then(|request| self.answer(request)) {
            Ok(answer) => json!({ "answer": answer }),
            Err(failure) => json!({ "failure": failure.render(Palette::default()) }),
        }
    }

    fn engine(&self, job: &Job) -> Engine {
        Engine::new(Arc::new(Browser::new(job, false)), self.library)
    }

    fn answer(&mut self, request: Request) -> Result<Value, Failure> {
        match request {
            Request::Diagnose { job } => Ok(json!(self.engine(&job).diagnostics(&job.options()?))),
            Request::Run { job } => {
                let options = Options { timeout: None, ..job.options()? };
                Ok(json!({ "status": self.engine(&job).obey(Command::Run, &options) }))
            }
            Request::Check(search) => self.search(Command::Check, &search),
            Request::Verify(search) => self.search(Command::Verify, &search),
            Request::Walk { job, choices, goes_on } => self.walk(job, &choices, goes_on),
            Request::Repl { job, line } => self.converse(&job, line.as_deref()),
            Request::Complete { line } => {
                Ok(match self.repl.as_ref().map(|(_, repl)| repl.vocabulary().complete(&line)) {
                    Some(Completion::Words(start, words)) => {
                        json!({ "start": line[..start].chars().count(), "words": words })
                    }
                    Some(Completion::Path) | None => json!({ "start": 0, "words": [] }),
                })
            }
        }
    }

    fn search(&self, command: Command, Search { job, compares }: &Search) -> Result<Value, Failure> {
        let (engine, options) = (self.engine(job), Options { seed: None, ..job.options()? });
        let Answer { status, text, json, mut page } = engine.search(command, &options)?;
        let is_small = |report: Value| report["states"].as_u64().is_some_and(|states| states <= FEW_STATES);
        if *compares && serde_json::from_str(&json).is_ok_and(is_small) {
            let (max_states, timeout) = (Some(STATES_UNASKED), Some(TIME_UNASKED));
            let everywhere = Options { html: Some("page.html".into()), max_states, timeout, ..options };
            // The page must not tell another story than the report.
            if let Some(wider) = engine.search(command, &everywhere).ok().filter(|wider| wider.json == json) {
                page = wider.page;
            }
        }
        Ok(json!({ "status": status, "text": text, "json": json, "page": heddle_viewer::packed(&page) }))
    }

    fn walk(&mut self, job: Job, choices: &[usize], goes_on: bool) -> Result<Value, Failure> {
        let mut scheduling = match self.walk.take() {
            Some((known, scheduling)) if known == job => scheduling,
            _ => Scheduling::new(self.engine(&job).walk(&job.options()?)?),
        };
        let view = scheduling.follow(choices, goes_on);
        self.walk = Some((job, scheduling));
        Ok(view)
    }

    fn converse(&mut self, job: &Job, line: Option<&str>) -> Result<Value, Failure> {
        let (host, mut repl) = match self.repl.take() {
            Some(session) => session,
            None => self.start_repl(job)?,
        };
        // `:reload` must find what the editor holds now.
        for (path, text) in &job.files {
            let _reload_reports_it = host.system().write(path.as_ref(), text.as_bytes());
        }
        let has_quit = line.is_some_and(|line| repl.obey(line) == Flow::Quit);
        let session = if has_quit { self.start_repl(job)? } else { (host, repl) };
        Ok(json!({ "prompt": self.repl.insert(session).1.prompt() }))
    }

    fn start_repl(&self, job: &Job) -> Result<(Arc<Browser>, Repl), Failure> {
        let host = Arc::new(Browser::new(job, true));
        let options = Options { seed: None, ..job.options()? };
        Ok((host.clone(), Repl::new(&Engine::new(host, self.library), options)?))
    }
}
