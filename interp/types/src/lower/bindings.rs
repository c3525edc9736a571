//! Blocks of bindings, and patterns that are matched lazily.

use super::{Lowerer, lambda};
use crate::core::{Constructor, Expr, Name, Var};
use crate::dependency::Component;
use crate::elaborated::{Binding, Bindings, Body, Group, Pattern};
use crate::known;
use crate::resolved::Id;
use heddle_syntax::{Span, Symbol};

/// What one source binding defines. Unless it is recursive, each definition mentions only those before it.
struct Lowered {
    definitions: Vec<(Id, Expr)>,
    /// What a bang pattern evaluates before the body of its block.
    forced: Option<Id>,
}

#[derive(Clone, Copy)]
enum Level {
    Top,
    Local,
}

impl<'a> Lowerer<'a> {
    pub(super) fn top_level_group(&mut self, group: &'a Group) {
        for (binding, lowered) in group.bindings.iter().zip(self.members(group, Level::Top)) {
            let own_dictionaries = match binding {
                Binding::Value { value, .. } if self.late_bindings(group.late).is_empty() => {
                    self.leading_dictionaries(value)
                }
                _ => 0,
            };
            for (id, body) in lowered.definitions {
                let Id::Global(name) = id else { unreachable!("a top-level binding defines globals") };
                self.define(name, body, self.dictionaries_of(group).len() + own_dictionaries);
            }
        }
    }

    pub(super) fn with_bindings(&mut self, groups: &'a Bindings, body: impl FnOnce(&mut Self) -> Expr) -> Expr {
        if groups.is_empty() {
            return body(self);
        }

        let mut keys = Vec::new();
        for (position, binding) in groups.iter().flat_map(|group| &group.bindings).enumerate() {
            keys.extend(self.bound_by(binding).into_iter().map(|id| (local(id), position)));
        }
        self.dependencies.open(keys);
        let lowered = groups.iter().flat_map(|group| self.members(group, Level::Local)).collect();
        let components = self.dependencies.close(lowered);
        let body = body(self);
        self.nest(components, body)
    }

    pub(super) fn with_late_bindings(&mut self, late: Option<usize>, body: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let bindings = self.late_bindings(late);
        self.dependencies.open(bindings.iter().map(|(var, _)| *var).zip(0..));
        let lower = |(var, value): &'a (Var, _)| {
            self.dependencies.next_member();
            Lowered { definitions: vec![(Id::Local(*var), self.expr(value))], forced: None }
        };
        let lowered = bindings.iter().map(lower).collect();
        let components = self.dependencies.close(lowered);
        let body = body(self);
        self.nest(components, body)
    }

    fn late_bindings(&self, late: Option<usize>) -> &'a [(Var, crate::elaborated::Expr)] {
        late.map_or(&[], |late| &self.module.late_bindings[late])
    }

    fn dictionaries_of(&self, group: &Group) -> &'a [Var] {
        group.late.and_then(|late| self.module.group_dictionaries.get(late)).map_or(&[], Vec::as_slice)
    }

    fn nest(&mut self, components: Vec<Component<Lowered>>, mut body: Expr) -> Expr {
        for Component { members, is_recursive } in components.into_iter().rev() {
            for forced in members.iter().rev().filter_map(|member| member.forced) {
                body = Expr::Var(local(forced)).force(self.fresh(), body);
            }
            let definitions =
                members.into_iter().flat_map(|member| member.definitions).map(|(id, value)| (local(id), value));
            body = match is_recursive {
                true => Expr::LetRec(definitions.collect(), Box::new(body)),
                false => definitions.rfold(body, |body, (var, value)| self.let_in(var, value, body)),
            };
        }
        body
    }

    /// Each member of a generalised group takes the group's dictionaries, and passes them on to the others.
    fn members(&mut self, group: &'a Group, level: Level) -> Vec<Lowered> {
        let dictionaries = self.dictionaries_of(group);
        let mut generalised = Vec::new();
        if !dictionaries.is_empty() {
            generalised.extend(group.bindings.iter().flat_map(|binding| self.bound_by(binding)));
        }
        self.implicit_dictionaries.extend(generalised.iter().map(|&id| (id, dictionaries)));
        let lowered = group.bindings.iter().map(|binding| self.member(group, binding, level)).collect();
        for id in generalised {
            self.implicit_dictionaries.remove(&id);
        }
        lowered
    }

    fn member(&mut self, group: &'a Group, binding: &'a Binding, level: Level) -> Lowered {
        if let Level::Local = level {
            self.dependencies.next_member();
        }
        let dictionaries = self.dictionaries_of(group);
        let mut lowered = match binding {
            Binding::Value { id, value } => Lowered { definitions: vec![(*id, self.expr(value))], forced: None },
            Binding::Pattern { pattern, body, span } => self.pattern_binding(pattern, body, *span, dictionaries, level),
        };
        let abstracted =
            |(id, value)| (id, lambda(dictionaries.to_vec(), self.with_late_bindings(group.late, |_| value)));
        lowered.definitions = lowered.definitions.into_iter().map(abstracted).collect();
        lowered
    }

    fn pattern_binding(
        &mut self,
        pattern: &'a Pattern,
        body: &'a Body,
        span: Span,
        dictionaries: &'a [Var],
        level: Level,
    ) -> Lowered {
        let value = self
            .with_fallback(|this, fallback| this.body(body, fallback), |this| this.match_failure(span, "guards in "));
        let (pattern, is_strict) = match self.filled(pattern) {
            Pattern::Bang(inner) => (self.filled(inner), true),
            pattern => (pattern, false),
        };
        if let Pattern::Var(id) = pattern {
            return Lowered { definitions: vec![(*id, value)], forced: is_strict.then_some(*id) };
        }
        let whole = match (level, self.fresh()) {
            (Level::Local, var) => Id::Local(var),
            (Level::Top, Var(number)) => {
                Id::Global(Name { module: self.resolved.name, name: Symbol::new(&format!("$pattern {number}")) })
            }
        };
        self.implicit_dictionaries.insert(whole, dictionaries);
        let text = self.source.text(span).split(" =").next().unwrap_or_default().trim();
        let definitions = self.take_apart(whole, value, pattern, is_strict, span, text);
        Lowered { definitions, forced: is_strict.then_some(whole) }
    }

    pub(super) fn with_lazy_pattern(
        &mut self,
        value: Var,
        pattern: &'a Pattern,
        span: Span,
        body: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        let text = self.source.text(span).trim_start_matches('~');
        let text = text.strip_prefix('(').and_then(|text| text.strip_suffix(')')).unwrap_or(text);
        let whole = Id::Local(self.fresh());
        let place = self.enclosing_match.unwrap_or(span);
        let mut definitions = self.take_apart(whole, Expr::Var(value), pattern, false, place, text);
        // The variables of a top-level pattern are globals, and only their values are wanted here.
        for (id, _) in definitions.iter_mut().filter(|(id, _)| *id != whole) {
            let alias = self.fresh();
            self.aliases.insert(std::mem::replace(id, Id::Local(alias)), alias);
        }
        let body = body(self);
        definitions.into_iter().rfold(body, |body, (id, value)| self.let_in(local(id), value, body))
    }

    /// Defines `whole`, whose evaluation matches `value` against `pattern`, and each variable as a part of it.
    fn take_apart(
        &mut self,
        whole: Id,
        value: Expr,
        pattern: &'a Pattern,
        is_strict: bool,
        span: Span,
        text: &str,
    ) -> Vec<(Id, Expr)> {
        let (product, constructor, parts) = match self.as_flat_product(pattern) {
            Some((constructor, parts)) => (value, constructor, parts),
            None => {
                let ids = self.variables_of(pattern);
                // There is no tuple of one.
                let parts: Vec<_> = ids.iter().copied().map(Some).chain((ids.len() == 1).then_some(None)).collect();
                let constructor = Constructor::tuple(parts.len());
                let gather = |this: &mut Self| {
                    let field = |part: &Option<Id>| match *part {
                        Some(id) => this.variable(id),
                        None => this.construct(known::unit(), Vec::new()),
                    };
                    Expr::Construct(constructor, parts.iter().map(field).collect())
                };
                let product = self.named(value, |this, value| {
                    let attempt = |this: &mut Self, fallback| this.match_one(value, pattern, fallback, gather);
                    let matched =
                        this.with_fallback(attempt, |this| this.match_failure(span, &format!("patterns in {text}")));
                    if is_strict { Expr::Var(value).force(this.fresh(), matched) } else { matched }
                });
                for id in ids {
                    self.aliases.remove(&id);
                }
                (product, constructor, parts)
            }
        };
        let mut definitions = vec![(whole, product)];
        for (position, id) in parts.into_iter().enumerate().filter_map(|(position, id)| Some((position, id?))) {
            let whole = self.variable(whole);
            definitions.push((id, self.select(whole, constructor, position)));
        }
        definitions
    }

    /// A pattern like `(a, _, c)`, whose variables can be selected from the value itself.
    fn as_flat_product(&self, pattern: &'a Pattern) -> Option<(Constructor, Vec<Option<Id>>)> {
        let Pattern::Constructor { name, dictionaries, fields } = self.filled(pattern) else { return None };
        let data = self.constructor(*name).data;
        let part = |field| match self.filled(field) {
            Pattern::Wildcard => Some(None),
            Pattern::Var(id) => Some(Some(*id)),
            _ => None,
        };
        let is_product = data.constructors.len() == 1 && !data.is_newtype && dictionaries.is_empty();
        Some((super::constructors::layout(&data, 0), fields.iter().map(part).collect::<Option<_>>()?))
            .filter(|_| is_product)
    }

    fn filled(&self, pattern: &'a Pattern) -> &'a Pattern {
        match pattern {
            Pattern::Hole(hole) => self.filled(&self.module.pattern_holes[*hole]),
            _ => pattern,
        }
    }

    fn bound_by(&self, binding: &'a Binding) -> Vec<Id> {
        match binding {
            Binding::Value { id, .. } => vec![*id],
            Binding::Pattern { pattern, .. } => self.variables_of(pattern),
        }
    }

    fn variables_of(&self, pattern: &'a Pattern) -> Vec<Id> {
        match self.filled(pattern) {
            Pattern::Var(id) => vec![*id],
            Pattern::As(id, inner) => std::iter::once(*id).chain(self.variables_of(inner)).collect(),
            Pattern::Constructor { fields: parts, .. } | Pattern::List(parts) => {
                parts.iter().flat_map(|part| self.variables_of(part)).collect()
            }
            Pattern::Bang(inner) | Pattern::Lazy(inner, _) | Pattern::View(_, inner) => self.variables_of(inner),
            Pattern::Wildcard | Pattern::Literal(_) | Pattern::Test(_) | Pattern::Hole(_) => Vec::new(),
        }
    }
}

fn local(id: Id) -> Var {
    match id {
        Id::Local(var) => var,
        Id::Global(name) => unreachable!("`{name}` is bound in a local block"),
    }
}
