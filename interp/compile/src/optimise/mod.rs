//! The Core optimiser. [`passes`] gives the order of its parts.
//!
//! It works on demand from a program's entry, so it compiles only what is reached, and only the copies of an
//! overloaded function that are called.

mod arity;
mod fusion;
mod globals;
mod guidance;
mod hoist;
mod known;
mod localise;
mod loops;
mod occurrence;
mod passes;
mod simplify;
mod sink;
mod specialise;
mod static_arguments;
mod strictness;
mod summary;
mod term;
mod unpack;
mod unroll;
mod usage;

use heddle_syntax::Symbol;
use heddle_types::core::{Binding, Expr, Inline, Name};
use heddle_types::dependency::components;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::Image;
use crate::image::ModuleWriter;
use crate::walk;
use globals::Globals;
use specialise::Slot;
use strictness::Signatures;
use summary::Parameters;

pub struct Optimiser {
    is_on: bool,
    /// Whether nobody can look at the heap afterwards, as the REPL does, to see how much has been evaluated.
    is_whole_program: bool,
    /// Those that have been added since the last [`Optimiser::finish`].
    added: Vec<Binding>,
    globals: Globals,
    signatures: Signatures,
    /// The globals whose code has been given out, or is about to be.
    reached: IndexSet<Name, FxBuildHasher>,
}

impl Optimiser {
    /// The globals that it makes up belong to the module `home`.
    pub fn new(image: Image, home: Symbol, is_on: bool) -> Self {
        let (globals, signatures) = (Globals::new(image.clone(), home), Signatures::new(image));
        Optimiser {
            is_on,
            is_whole_program: false,
            added: Vec::new(),
            globals,
            signatures,
            reached: IndexSet::default(),
        }
    }

    pub fn add(&mut self, bindings: Vec<Binding>) {
        self.added.extend(bindings);
    }

    /// Promises that only `entry` will ever be run, and gives the global to run for it.
    pub fn whole_program(&mut self, entry: Name) -> Name {
        self.is_whole_program = true;
        if self.is_on { localise::localise(&mut self.added, entry) } else { entry }
    }

    /// The final code of all that `roots` reach, less what an earlier call gave.
    pub fn finish(&mut self, roots: &[Name]) -> Vec<Binding> {
        if !self.is_on {
            return std::mem::take(&mut self.added);
        }
        self.added.drain(..).for_each(|binding| self.globals.add(binding));
        let first = self.reached.len();
        self.reach(roots.iter().copied());
        let (mut terms, mut mentions) = (Vec::new(), Vec::new());
        while let Some(&name) = self.reached.get_index(first + terms.len()) {
            let template = self.globals.template(name).expect("no global is being simplified");
            let mut term = passes::late(&mut self.globals, name, &template);
            if self.is_whole_program {
                passes::work_ahead(&mut self.globals, name, &mut term);
            }
            mentions.push(walk::globals(&term.body));
            self.reach(mentions[terms.len()].iter().copied());
            terms.push((name, term));
        }
        let place = |name: &Name| self.reached.get_index_of(name)?.checked_sub(first);
        let edges: Vec<Vec<usize>> = mentions.iter().map(|names| names.iter().filter_map(place).collect()).collect();
        let mut bindings = Vec::new();
        for mut group in components(terms, &edges) {
            passes::last(&mut self.globals, &mut self.signatures, &mut group.members, group.is_recursive);
            bindings.extend(group.members.into_iter().map(|(name, term)| plain_binding(name, term.body)));
        }
        bindings
    }

    fn reach(&mut self, names: impl Iterator<Item = Name>) {
        self.reached.extend(names.filter(|&name| self.globals.is_own(name)));
    }

    /// Optimises all of a module, and writes what its importers need to inline, specialise and call its globals.
    pub fn library_module(mut self, bindings: Vec<Binding>, writer: &mut ModuleWriter) -> Vec<Binding> {
        if !self.is_on {
            return bindings;
        }
        let mut roots: Vec<Name> = bindings.iter().map(|binding| binding.name).collect();
        bindings.into_iter().for_each(|binding| self.globals.add(binding));
        fusion::mark(&mut self.globals, &roots);
        let raised: Vec<Name> = roots.iter().filter_map(|&name| self.raised(name)).collect();
        roots.extend(raised);
        // A template may mention a global that no final code does.
        let (mut bindings, mut templates) = (Vec::new(), FxHashMap::default());
        while !roots.is_empty() {
            bindings.extend(self.finish(&std::mem::take(&mut roots)));
            for &name in self.reached.iter().skip(templates.len()) {
                let template = self.globals.template(name).expect("no global is being simplified");
                roots.extend(walk::globals(&template.term.body));
                templates.insert(name, template);
            }
        }
        let names = || self.reached.iter().copied();
        let summaries: Vec<_> = names().map(|name| self.globals.summary(name)).collect();
        let signatures: Vec<_> = names().map(|name| self.signatures.get(name).clone()).collect();
        writer.section(names().zip(summaries.iter().map(|summary| &**summary)));
        writer.section(names().zip(&signatures));
        writer.section(templates.iter().map(|(&name, template)| (name, &**template)));
        bindings
    }

    /// The copy of a function that takes the parameters of its result too, which programs would otherwise each make.
    fn raised(&mut self, name: Name) -> Option<Name> {
        let summary = self.globals.summary(name);
        let own = Parameters { count: summary.arity, is_action: summary.is_action };
        let is_wanted = summary.dictionaries == 0 && summary.returns.count > 0 && !summary.awaits_fusion;
        is_wanted
            .then(|| self.globals.specialise(name, &mut Slot::all(own.then(summary.returns))))?
            .map(|copy| copy.name)
    }
}

fn plain_binding(name: Name, body: Expr) -> Binding {
    Binding { name, body, inline: Inline::Unspecified, dictionaries: 0, is_instance: false }
}
