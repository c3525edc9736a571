//! Choosing the fixtures of a search, from what its first thousand states have shown.

use super::footprint::Resource;
use super::fusion::Fusing;
use super::search::Search;
use super::twins::pack_with_digest;
use super::visited::Visited;
use crate::canonical::{Fixtures, Renaming};
use crate::program::{Name, Site, ThreadId, Variable};
use rustc_hash::FxHashSet;

impl Search<'_, '_> {
    /// Takes the variables of `main` that renaming has been of no use for, and files each state under its new key.
    pub fn choose_fixtures(&mut self) {
        // A search that has started again for the sake of fusing keeps those of the first.
        if self.canonical.renaming == Renaming::Nothing
            || self.fusing == Fusing::On
            || self.canonical.fixtures() != Fixtures::NONE
        {
            return;
        }
        let fixtures = self.fixtures();
        if fixtures == Fixtures::NONE {
            return;
        }
        self.canonical.set_fixtures(fixtures);
        let (old, mut packed) = (std::mem::replace(&mut self.visited, Visited::new()), Vec::new());
        for id in self.graph.states() {
            self.current.unpack(old.packed(id), &self.may_access);
            packed.clear();
            let digest = pack_with_digest(self.stepper, &mut self.canonical, &mut self.current, &mut packed);
            self.visited.insert(digest.hash, &packed);
        }
    }

    fn fixtures(&mut self) -> Fixtures {
        // One that only a probe has seen may be of a later turn of a loop, which would then close that much later.
        let mut in_use = Fixtures::NONE;
        for place in 0..self.frontier.len() {
            self.load(self.frontier[place]);
            self.canonical.compute(self.stepper, &mut self.current.state, &self.current.readable);
            in_use = in_use.with(self.canonical.roster.variables.iter().copied().collect());
        }
        let names = self.stepper.names.clone();
        let origin = |variable: Variable| *names.origin(variable).expect("no global has a name of this kind");
        let stored: FxHashSet<Name> = self.canonical.stored_names().collect();
        let is_mobile = |&variable: &Variable| {
            stored.contains(&Name::Variable(variable))
                || self.may_access.aliases.has_others(Resource::cell(variable.cell(0)))
        };
        let mobile_sites: FxHashSet<Option<Site>> =
            names.variables().filter(is_mobile).map(|it| origin(it).site).collect();
        let mut candidates: Vec<Variable> = names.variables().filter(|&variable| in_use.has(variable)).collect();
        candidates.sort_unstable();
        candidates.retain(|&variable| {
            let origin = origin(variable);
            origin.creator == ThreadId::MAIN
                && !mobile_sites.contains(&origin.site)
                && origin.initial.is_none_or(|value| !self.canonical.holds_names(self.stepper, value))
        });
        candidates.into_iter().collect()
    }
}
