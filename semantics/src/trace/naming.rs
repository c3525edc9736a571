//! What threads, variables and values are called in a trace.

use super::ThreadInfo;
use crate::program::{Location, Site, SiteInfo, ThreadId, Value, Variable, VariableKind};
use crate::step::Stepper;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// Threads and variables are counted apart. No variable's name starts with this.
const THREAD: &str = " ";
const LONGEST_LABEL: usize = 32;

pub struct Naming {
    pub threads: Vec<ThreadInfo>,
    thread_numbers: FxHashMap<ThreadId, usize>,
    labels: FxHashMap<usize, String>,
    variables: FxHashMap<Variable, String>,
    /// From an earlier pass, for a top-level variable that is seen in a value before it is used.
    foreseen: FxHashMap<Variable, String>,
    /// For each variable, the bindings of the statements that waited for it, innermost first.
    callers: FxHashMap<Variable, Vec<(Site, String)>>,
    /// The names that what each such statement waited for had within the helper, in this pass and any earlier one.
    parts: FxHashMap<Site, BTreeSet<String>>,
    /// How many variables have been given each name, in this pass and in the whole of an earlier one.
    uses: FxHashMap<String, usize>,
    final_uses: FxHashMap<String, usize>,
}

impl Default for Naming {
    fn default() -> Naming {
        Naming {
            threads: vec![ThreadInfo { name: "main".into(), forked_at: None }],
            thread_numbers: FxHashMap::from_iter([(ThreadId::MAIN, 0)]),
            labels: FxHashMap::default(),
            variables: FxHashMap::default(),
            foreseen: FxHashMap::default(),
            callers: FxHashMap::default(),
            parts: FxHashMap::default(),
            uses: FxHashMap::default(),
            final_uses: FxHashMap::default(),
        }
    }
}

impl Naming {
    pub fn for_another_pass(self) -> Naming {
        Naming { foreseen: self.variables, parts: self.parts, final_uses: self.uses, ..Naming::default() }
    }

    pub fn thread(&self, thread: ThreadId) -> usize {
        self.thread_numbers[&thread]
    }

    /// Threads that one fork starts share its name, and are numbered: `worker#1`, `worker#2`.
    pub fn add_thread(&mut self, stepper: &Stepper, thread: ThreadId, forked_at: Option<SiteInfo>) -> usize {
        let binding = forked_at.as_ref().and_then(|site| site.binding.clone());
        let binding = binding.filter(|_| stepper.program.thread_label(thread).is_none());
        let name = match binding.and_then(|names| self.next_of(format!("{THREAD}{names}"))) {
            Some(stem) => self.thread_name(stem.trim_start_matches(THREAD)),
            None => format!("thread {}", self.threads.len()),
        };
        let number = self.threads.len();
        self.threads.push(ThreadInfo { name, forked_at });
        self.thread_numbers.insert(thread, number);
        self.relabel(stepper, thread);
        number
    }

    /// The stem, with a number if anything else in the trace has it too.
    fn numbered(&mut self, stem: &str) -> String {
        let uses = self.count_use(stem);
        let is_shared = uses > 1 || self.final_uses.get(stem).is_some_and(|&uses| uses > 1);
        if is_shared { format!("{stem}#{uses}") } else { stem.to_owned() }
    }

    /// `None` for the program's own bookkeeping.
    pub fn variable(&mut self, stepper: &Stepper, variable: Variable) -> Option<String> {
        if let Some(name) = self.variables.get(&variable) {
            return Some(name.clone());
        }
        let stem = match stepper.names.origin(variable) {
            None => stepper.program.global_name(variable)?,
            Some(origin) => {
                let binding = origin.site.and_then(|site| stepper.program.site_info(site).binding);
                let binding = binding.map(|own| self.as_called(variable, own));
                binding.and_then(|names| self.next_of(names)).unwrap_or_else(|| anonymous(origin.kind).into())
            }
        };
        let name = self.numbered(&stem);
        self.variables.insert(variable, name.clone());
        Some(name)
    }

    pub fn note_callers(&mut self, stepper: &Stepper, variable: Variable, callers: &[Site]) {
        let named = |&site: &Site| Some((site, stepper.program.site_info(site).binding?));
        if !callers.is_empty() {
            self.callers.insert(variable, callers.iter().filter_map(named).collect());
        }
    }

    /// The only variable that a helper makes goes by the caller's name for it: `hits`. Each of several goes by both
    /// names: `queue.front`.
    fn as_called(&mut self, variable: Variable, mut name: String) -> String {
        for (site, caller) in self.callers.remove(&variable).unwrap_or_default() {
            let parts = self.parts.entry(site).or_default();
            parts.insert(name.clone());
            if name.contains('.') {
                break;
            } else if parts.len() == 1 {
                name = caller;
            } else if !caller.contains(',') && !name.contains(',') {
                name = format!("{caller}.{name}");
            }
        }
        name
    }

    /// A program may label a thread at any time, so this is asked at each of its steps.
    pub fn relabel(&mut self, stepper: &Stepper, thread: ThreadId) {
        let Some(&number) = self.thread_numbers.get(&thread) else { return };
        let Some(label) = stepper.program.thread_label(thread).filter(|label| !label.trim().is_empty()) else { return };
        if self.labels.insert(number, label.clone()).as_ref() != Some(&label) {
            let plain: String =
                label.chars().map(|it| if it.is_control() { ' ' } else { it }).take(LONGEST_LABEL).collect();
            self.threads[number].name = self.thread_name(&plain);
        }
    }

    fn thread_name(&mut self, stem: &str) -> String {
        self.numbered(&format!("{THREAD}{stem}")).replacen(THREAD, "", 1)
    }

    fn count_use(&mut self, name: &str) -> usize {
        let uses = self.uses.entry(name.to_owned()).or_default();
        *uses += 1;
        *uses
    }

    /// Several names are of use only if there is one for each variable.
    fn next_of(&mut self, binding: String) -> Option<String> {
        let names: Vec<&str> = binding.split(',').collect();
        if names.len() == 1 {
            return Some(binding);
        }
        let fits = self.final_uses.get(&binding).is_none_or(|&uses| uses <= names.len());
        names.get(self.count_use(&binding) - 1).filter(|_| fits).map(|&name| name.to_owned())
    }

    pub fn location(&mut self, stepper: &Stepper, location: Location) -> Option<String> {
        let name = self.variable(stepper, location.variable)?;
        let is_array = stepper.names.origin(location.variable).is_some_and(|origin| origin.kind == VariableKind::Array);
        let offset = (is_array || location.index > 0).then(|| location.index.to_string());
        Some(match stepper.program.index_name(location).or(offset) {
            Some(index) => format!("{name}[{index}]"),
            None => name,
        })
    }

    pub fn value(&self, stepper: &mut Stepper, value: Value) -> String {
        let name_of = |variable| {
            let name = self.variables.get(&variable).or(self.foreseen.get(&variable));
            name.cloned().unwrap_or_else(|| "<variable>".into())
        };
        stepper.program.show(value, &name_of)
    }
}

fn anonymous(kind: VariableKind) -> &'static str {
    match kind {
        VariableKind::Reference => "ref",
        VariableKind::Array => "array",
        VariableKind::MVar => "mvar",
        VariableKind::TVar => "tvar",
    }
}
