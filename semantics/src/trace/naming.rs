//! What threads, variables and values are called in a trace.

use super::ThreadInfo;
use crate::program::{Location, SiteInfo, ThreadId, Value, Variable, VariableKind};
use crate::step::Stepper;
use rustc_hash::FxHashMap;

pub struct Naming {
    pub threads: Vec<ThreadInfo>,
    thread_numbers: FxHashMap<ThreadId, usize>,
    variables: FxHashMap<Variable, String>,
    /// From an earlier pass, for a top-level variable that is seen in a value before it is used.
    foreseen: FxHashMap<Variable, String>,
    /// How many variables have been given each name, in this pass and in the whole of an earlier one.
    uses: FxHashMap<String, usize>,
    final_uses: FxHashMap<String, usize>,
}

impl Default for Naming {
    fn default() -> Naming {
        Naming {
            threads: vec![ThreadInfo { name: "main".into(), forked_at: None }],
            thread_numbers: FxHashMap::from_iter([(ThreadId::MAIN, 0)]),
            variables: FxHashMap::default(),
            foreseen: FxHashMap::default(),
            uses: FxHashMap::default(),
            final_uses: FxHashMap::default(),
        }
    }
}

impl Naming {
    pub fn for_another_pass(self) -> Naming {
        Naming { foreseen: self.variables, final_uses: self.uses, ..Naming::default() }
    }

    pub fn thread(&self, thread: ThreadId) -> usize {
        self.thread_numbers[&thread]
    }

    pub fn add_thread(&mut self, thread: ThreadId, forked_at: Option<SiteInfo>) -> usize {
        let number = self.threads.len();
        let binding = forked_at.as_ref().and_then(|site| site.binding.clone());
        let mut names = binding.iter().flat_map(|binding| binding.split(','));
        let unused = names.find(|&name| self.threads.iter().all(|other| other.name != name));
        let name = unused.map_or_else(|| format!("thread {number}"), str::to_owned);
        self.threads.push(ThreadInfo { name, forked_at });
        self.thread_numbers.insert(thread, number);
        number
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
                binding.and_then(|names| self.next_of(names)).unwrap_or_else(|| anonymous(origin.kind).into())
            }
        };
        let uses = self.count_use(&stem);
        let is_shared = uses > 1 || self.final_uses.get(&stem).is_some_and(|&uses| uses > 1);
        let name = if is_shared { format!("{stem}#{uses}") } else { stem };
        self.variables.insert(variable, name.clone());
        Some(name)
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
