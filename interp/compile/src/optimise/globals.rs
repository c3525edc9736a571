//! The table of globals, which takes each through the early passes when something first asks about it.
//!
//! So callees are simplified before their callers, and unreachable code costs nothing. A global that is asked about
//! while it is being simplified is recursive, and is never inlined.

use std::rc::Rc;

use heddle_syntax::Symbol;
use heddle_types::core::{Binding, Expr, Inline, Name};
use heddle_types::prim::Prim;
use rustc_hash::FxHashMap;

use super::fusion::Twin;
use super::guidance::Guidance;
use super::known::KNOWN;
use super::occurrence::Template;
use super::specialise::Specialisations;
use super::summary::{Kind, Parameters, Summary};
use super::term::Term;
use super::{hoist, passes, static_arguments};
use crate::Image;
use crate::walk::{everywhere, global_call, tails};

/// So that a long chain of calls needs no deep stack, a callee is left for later when this many callers wait.
const MOST_WAITING_CALLERS: usize = 200;

pub struct Globals {
    pub image: Image,
    /// The module of the globals that the optimiser makes up.
    pub home: Symbol,
    pub specialisations: Specialisations,
    pub twins: FxHashMap<Name, Option<Rc<Twin>>>,
    entries: FxHashMap<Name, Entry>,
    /// Those that are being simplified, each waiting for the next.
    running: Vec<Name>,
}

struct Entry {
    stage: Stage,
    summary: Rc<Summary>,
    /// As it was written. Specialising this, and not the template, spares simplifying the general form.
    source: Option<Rc<Template>>,
    template: Option<Rc<Template>>,
    /// The template without its static arguments.
    as_loop: Option<Rc<Template>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Waiting,
    Running(Recursion),
    Done,
    /// It is in the image, or in a module that is not compiled yet.
    Imported,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Recursion {
    None,
    Direct,
    ThroughOthers,
}

impl Entry {
    fn new(stage: Stage, summary: Summary) -> Entry {
        Entry { stage, summary: Rc::new(summary), source: None, template: None, as_loop: None }
    }
}

impl Globals {
    pub fn new(image: Image, home: Symbol) -> Self {
        let (specialisations, twins, entries) = Default::default();
        Globals { image, home, specialisations, twins, entries, running: Vec::new() }
    }

    pub fn add(&mut self, binding: Binding) {
        let Binding { name, body, inline, dictionaries, is_instance } = binding;
        let inline = if name == KNOWN.lazy { Inline::Never } else { inline };
        let summary = Summary { dictionaries: dictionaries as usize, inline, ..Summary::default() };
        let term = Term::new(body);
        match is_instance {
            true if dictionaries == 0 => hoist::add_dictionary(self, name, term),
            true => self.add_finished(name, term, Summary { kind: Kind::Instance, inline: Inline::Never, ..summary }),
            false => self.add_waiting(name, term, summary),
        }
    }

    pub fn add_waiting(&mut self, name: Name, term: Term, summary: Summary) {
        let source = Template::new(term);
        let kind = Some(Kind::of(&source.term.body)).filter(|kind| matches!(kind, Kind::Selector)).unwrap_or_default();
        let entry = Entry::new(Stage::Waiting, outline(&source, Summary { kind, ..summary }));
        self.entries.insert(name, Entry { source: Some(source.into()), ..entry });
    }

    /// Adds a global that the early passes must leave as it is.
    pub fn add_finished(&mut self, name: Name, term: Term, summary: Summary) {
        let template = Template::new(term);
        let entry = Entry::new(Stage::Done, outline(&template, summary));
        self.entries.insert(name, Entry { template: Some(template.into()), ..entry });
    }

    fn entry(&mut self, name: Name) -> &mut Entry {
        self.entries.entry(name).or_insert_with(|| {
            let unknown = || match KNOWN.failures.contains(&name) {
                true => Summary { arity: 1, diverges: true, ..Summary::default() },
                false => Summary::default(),
            };
            Entry::new(Stage::Imported, self.image.record(name).unwrap_or_else(unknown))
        })
    }

    /// Whether its code is this optimiser's to make.
    pub fn is_own(&self, name: Name) -> bool {
        self.entries.get(&name).is_some_and(|entry| entry.stage != Stage::Imported)
    }

    pub fn is_dictionary(&mut self, name: Name) -> bool {
        matches!(self.entry(name).summary.kind, Kind::Dictionary(..))
    }

    pub fn amend(&mut self, name: Name, change: impl FnOnce(&mut Summary)) {
        change(Rc::make_mut(&mut self.entry(name).summary));
    }

    /// As much of the summary as is known with no work.
    pub fn outline(&mut self, name: Name) -> Rc<Summary> {
        self.entry(name).summary.clone()
    }

    /// The summary. If the global cannot be simplified now, it is an outline that forbids inlining.
    pub fn summary(&mut self, name: Name) -> Rc<Summary> {
        let may_start = self.running.len() < MOST_WAITING_CALLERS;
        let recursion = if self.running.last() == Some(&name) { Recursion::Direct } else { Recursion::ThroughOthers };
        let entry = self.entry(name);
        match entry.stage {
            Stage::Done | Stage::Imported => return entry.summary.clone(),
            Stage::Waiting if may_start => return self.simplify(name),
            Stage::Waiting => {}
            Stage::Running(so_far) => entry.stage = Stage::Running(so_far.max(recursion)),
        }
        Rc::new(Summary { is_recursive: true, ..Summary::clone(&entry.summary) })
    }

    /// The code after the early passes, if it can be had now.
    pub fn template(&mut self, name: Name) -> Option<Rc<Template>> {
        self.summary(name);
        let entry = self.entries.get_mut(&name)?;
        if entry.stage == Stage::Imported && entry.template.is_none() {
            entry.template = self.image.record(name).map(Rc::new);
        }
        entry.template.clone()
    }

    /// The code to inline: the template, or for a recursive function a wrapper around a loop.
    pub fn unfolding(&mut self, name: Name) -> Option<Rc<Template>> {
        let template = self.template(name)?;
        let entry = self.entry(name);
        let unchanged = entry.summary.static_parameters;
        let as_loop = || {
            let mut term = template.term.clone();
            static_arguments::transform(&Expr::Global(name), &mut term.body, unchanged, &mut term.variables);
            Rc::new(Template::new(term))
        };
        Some(if unchanged.is_empty() { template } else { entry.as_loop.get_or_insert_with(as_loop).clone() })
    }

    /// The code to copy for a specialisation.
    pub fn original(&mut self, name: Name) -> Option<Rc<Template>> {
        let source = self.entry(name).source.clone();
        source.filter(|source| matches!(source.term.body, Expr::Lambda(..))).or_else(|| self.template(name))
    }

    fn simplify(&mut self, name: Name) -> Rc<Summary> {
        let entry = self.entry(name);
        entry.stage = Stage::Running(Recursion::None);
        let source = entry.source.clone().expect("a waiting global has a source");
        self.running.push(name);
        let template = passes::early(self, &source);
        let template = hoist::hoist_bindings(self, name, template);
        self.running.pop();

        let mut summary = outline(&template, Summary::clone(&self.outline(name)));
        if summary.inline != Inline::Never {
            summary.kind = self.kind_of(&template.term.body);
        }
        self.study_results(&template.term.body, &mut summary);
        summary.guidance = self.guidance(&template.term.body);
        let entry = self.entry(name);
        summary.is_recursive = entry.stage != Stage::Running(Recursion::None);
        if entry.stage == Stage::Running(Recursion::Direct) {
            summary.static_parameters = static_arguments::find(&Expr::Global(name), &template.term.body);
        }
        if summary.is_recursive {
            summary.guidance.called = summary.guidance.called.and(summary.static_parameters);
        }
        (entry.stage, entry.summary, entry.template) = (Stage::Done, Rc::new(summary), Some(template.into()));
        entry.summary.clone()
    }

    pub fn guidance(&mut self, function: &Expr) -> Guidance {
        Guidance::of(function, |name| self.entry(name).summary.guidance.called)
    }

    /// Whether this is a call that is known never to return.
    pub fn fails(&mut self, expr: &Expr) -> bool {
        let (name, arguments) = match expr {
            Expr::Global(name) => (*name, &[][..]),
            _ if let Some(call) = global_call(expr) => call,
            _ => return matches!(expr, Expr::Prim(Prim::Raise, _)),
        };
        let summary = &self.entry(name).summary;
        summary.diverges && arguments.len() >= summary.arity
    }

    /// As [`Kind::of`], but it makes no alias that leads back to a global that is being simplified.
    fn kind_of(&mut self, body: &Expr) -> Kind {
        let mut target = body.clone();
        while let Expr::Global(name) = target {
            let entry = self.entry(name);
            match &entry.summary.kind {
                Kind::Alias(next) => target = next.clone(),
                _ if entry.summary.arity == 0 && matches!(entry.stage, Stage::Running(_)) => return Kind::Ordinary,
                _ => break,
            }
        }
        Kind::of(body)
    }

    /// Finds whether a full call diverges, or returns a function.
    fn study_results(&mut self, body: &Expr, summary: &mut Summary) {
        let body = if let Expr::Lambda(_, body) = body { body } else { body };
        let (mut returns, mut diverges) = (Parameters::default(), !summary.is_action);
        tails(body, &mut |last| {
            let call = global_call(last).or(if let Expr::Global(name) = last { Some((*name, &[])) } else { None });
            let callee = call.map(|(name, arguments)| (self.outline(name), arguments.len()));
            returns = returns.max(match &callee {
                Some((callee, 0)) if callee.arity > 0 => {
                    Parameters { count: callee.arity, is_action: callee.is_action }
                }
                Some((callee, given)) if *given == callee.arity => callee.returns,
                _ => Parameters::of(last),
            });
            diverges &= self.fails(last);
        });
        (summary.returns, summary.diverges) = (returns, diverges && !has_effects(body));
    }
}

fn outline(template: &Template, summary: Summary) -> Summary {
    let Parameters { count, is_action } = Parameters::of(&template.term.body);
    let guidance = Guidance { size: template.size, ..Guidance::default() };
    Summary {
        arity: count,
        is_action,
        guidance,
        defines_function: hoist::defines_function(&template.term.body),
        ..summary
    }
}

/// An action that does something and then fails is not the same as a failure.
fn has_effects(body: &Expr) -> bool {
    let mut found = false;
    everywhere(body, &mut |expr| found |= matches!(expr, Expr::Bind { .. }));
    found
}
