//! Blocks of value bindings: their scopes, signatures and order.

use super::definitions::{declared_fixities, duplicates, fixity_errors};
use super::error::{NameErrorKind, Repeated};
use super::patterns::Variables;
use super::resolver::Resolver;
use super::suggest;
use crate::core::{Inline, Name};
use crate::resolved::*;
use heddle_syntax::ast::{self, Declaration, DeclarationKind, Ident};
use heddle_syntax::{Extension, Span, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

/// The written signatures of one block.
pub(super) type Signatures<'t> = FxHashMap<Symbol, &'t ast::Type>;

/// A declaration that binds values, and the variables that it binds.
struct Member<'t> {
    declaration: &'t Declaration,
    variables: Vec<Ident>,
}

impl Resolver<'_> {
    /// A `let` or `where`. Its variables stay in scope.
    pub(super) fn local_bindings(&mut self, declarations: &[Declaration]) -> Bindings {
        if declarations.is_empty() {
            return Vec::new();
        }
        if declarations.iter().any(|declaration| matches!(declaration.kind, DeclarationKind::Implicit(..))) {
            return self.implicit_bindings(declarations);
        }
        let members = self.members(declarations);
        let variables = || members.iter().flat_map(|member| member.variables.iter().copied());
        self.errors.extend(duplicates(variables(), Repeated::Definition));
        let is_defined = |symbol| variables().any(|variable| variable.symbol == symbol);
        let fixities = declared_fixities(declarations);
        self.errors.extend(fixity_errors(&fixities, is_defined));
        for variable in variables() {
            let declared = fixities.iter().find(|(operator, _)| operator.symbol == variable.symbol);
            self.bind_local(variable, declared.map(|(_, fixity)| *fixity).unwrap_or_default());
        }
        self.usage
            .bind_in_block(members.iter().flat_map(|it| it.variables.iter().map(|&name| (name, it.declaration.span))));
        let mut bindings = self.groups(declarations, &members);
        if self.extensions.has(Extension::Strict) {
            bindings.iter_mut().flat_map(|group| &mut group.bindings).for_each(make_strict);
        }
        bindings
    }

    fn implicit_bindings(&mut self, declarations: &[Declaration]) -> Bindings {
        let (mut names, mut bindings) = (Vec::new(), Vec::new());
        for &Declaration { ref kind, span } in declarations {
            let DeclarationKind::Implicit(name, rhs) = kind else {
                self.report(span, NameErrorKind::MixedImplicitBindings);
                continue;
            };
            let binder = Variable { id: Id::Local(self.supply.fresh()), text: name.symbol, span: name.span };
            let clauses = vec![self.clause(&[], rhs, span)];
            bindings.push(Binding::Implicit(Function { binder, signature: None, clauses, span }));
            names.push(*name);
        }
        self.errors.extend(duplicates(names, Repeated::Definition));
        vec![Group { is_recursive: false, bindings }]
    }

    pub(super) fn top_level_bindings(&mut self, declarations: &[Declaration]) -> Bindings {
        for declaration in declarations {
            if let DeclarationKind::Pattern(ast::Pattern { kind: ast::PatternKind::Bang(_), span }, _) =
                declaration.kind
            {
                self.report(span, NameErrorKind::StrictTopLevelBinding);
            }
        }
        let module = self.scope.module;
        self.note_inlining(declarations, |name| (Name { module, name }, None));
        let members = self.members(declarations);
        self.groups(declarations, &members)
    }

    pub(super) fn note_inlining(&mut self, declarations: &[Declaration], key: impl Fn(Symbol) -> (Name, Option<Span>)) {
        for declaration in declarations {
            if let DeclarationKind::Inline(inlining, name) = declaration.kind {
                let inline = if inlining == ast::Inlining::Inline { Inline::Always } else { Inline::Never };
                self.inlining.insert(key(name.symbol), inline);
            }
        }
    }

    /// The variables that a block of declarations binds.
    pub(super) fn declared_variables(&self, declarations: &[Declaration]) -> Vec<Ident> {
        self.members(declarations).into_iter().flat_map(|member| member.variables).collect()
    }

    fn members<'t>(&self, declarations: &'t [Declaration]) -> Vec<Member<'t>> {
        let member = |declaration: &'t Declaration| match &declaration.kind {
            DeclarationKind::Function(function) => Some(Member { declaration, variables: vec![function.name] }),
            DeclarationKind::Pattern(pattern, _) => {
                Some(Member { declaration, variables: self.variables_of([pattern]) })
            }
            _ => None,
        };
        declarations.iter().filter_map(member).collect()
    }

    fn groups(&mut self, declarations: &[Declaration], members: &[Member]) -> Bindings {
        let defined = members.iter().flat_map(|member| &member.variables).map(|variable| variable.symbol).collect();
        let signatures = self.signatures(declarations, &defined);
        // The type of a variable with a signature is known from the start, so its uses do not constrain the order.
        let mut inferred = Vec::new();
        for (position, member) in members.iter().enumerate() {
            let unsigned = member.variables.iter().filter(|variable| !signatures.contains_key(&variable.symbol));
            inferred.extend(unsigned.map(|&variable| (self.declared(variable).id, position)));
        }
        self.value_dependencies.open(inferred);
        let bindings = members.iter().map(|member| self.binding(member, &signatures)).collect();
        let components = self.value_dependencies.close(bindings).into_iter();
        components
            .map(|component| Group { is_recursive: component.is_recursive, bindings: component.members })
            .collect()
    }

    pub(super) fn signatures<'t>(
        &mut self,
        declarations: &'t [Declaration],
        defined: &FxHashSet<Symbol>,
    ) -> Signatures<'t> {
        let mut written = Vec::new();
        for declaration in declarations {
            if let DeclarationKind::Signature(names, ty) = &declaration.kind {
                written.extend(names.iter().map(|name| (*name, ty)));
            }
        }
        self.errors.extend(duplicates(written.iter().map(|(name, _)| *name), Repeated::Signature));
        for (name, _) in written.iter().filter(|(name, _)| !defined.contains(&name.symbol)) {
            let similar = suggest::similar(name.symbol, defined.iter().copied());
            self.report(
                name.span,
                NameErrorKind::LacksBinding { what: Repeated::Signature, name: name.symbol, similar },
            );
        }
        written.into_iter().map(|(name, ty)| (name.symbol, ty)).collect()
    }

    fn binding(&mut self, member: &Member, signatures: &Signatures) -> Binding {
        self.value_dependencies.next_member();
        let span = member.declaration.span;
        match &member.declaration.kind {
            DeclarationKind::Function(function) => {
                let signature = signatures.get(&function.name.symbol).copied();
                Binding::Function(self.function(self.declared(function.name), function, signature, span))
            }
            DeclarationKind::Pattern(pattern, rhs) => self.scoped(|this| {
                let signed = |&variable: &Ident| {
                    (this.declared(variable), signatures.get(&variable.symbol).map(|ty| this.signature(ty)))
                };
                let variables = member.variables.iter().map(signed).collect();
                let pattern = this.pattern(pattern, Variables::Declared);
                Binding::Pattern(PatternBinding { pattern, variables, body: this.body(rhs), span })
            }),
            _ => unreachable!("a member is a function or a pattern binding"),
        }
    }

    pub(super) fn function(
        &mut self,
        binder: Variable,
        function: &ast::Function,
        written: Option<&ast::Type>,
        span: Span,
    ) -> Function {
        self.scoped(|this| {
            let signature = written.map(|written| {
                let signature = this.signature(written);
                this.enter_signature(written, &signature);
                signature
            });
            let clauses = function.clauses.iter().map(|clause| this.clause(&clause.patterns, &clause.rhs, clause.span));
            Function { binder, signature, clauses: clauses.collect(), span }
        })
    }

    pub(super) fn clause(&mut self, patterns: &[ast::Pattern], rhs: &ast::Rhs, span: Span) -> Clause {
        self.scoped(|this| Clause { patterns: this.parameters(patterns), body: this.body(rhs), span })
    }

    fn body(&mut self, rhs: &ast::Rhs) -> Body {
        self.scoped(|this| {
            let bindings = this.local_bindings(&rhs.locals);
            match &rhs.body {
                ast::Body::Plain(result) => Body { bindings, ..this.expr(result).into() },
                ast::Body::Guarded(alternatives) => Body { bindings, alternatives: this.guarded(alternatives) },
            }
        })
    }

    pub(super) fn guarded(&mut self, alternatives: &[ast::Guarded]) -> Vec<Guarded> {
        let resolve = |alternative: &ast::Guarded| {
            self.scoped(|this| Guarded {
                guards: this.statements(&alternative.guards),
                result: this.expr(&alternative.body),
            })
        };
        alternatives.iter().map(resolve).collect()
    }
}

/// What the `Strict` extension does to a local binding. A polymorphic one is a function, and stays as it is.
fn make_strict(binding: &mut Binding) {
    if let Binding::Function(Function { binder, signature, clauses, span }) = binding
        && clauses[0].patterns.is_empty()
        && !matches!(signature, Some(Type { form: TypeForm::Forall { .. }, .. }))
    {
        let (variables, body) = (vec![(*binder, signature.take())], clauses.remove(0).body);
        *binding = Binding::Pattern(PatternBinding { pattern: binder.pattern(), variables, body, span: *span });
    }
    if let Binding::Pattern(binding) = binding {
        binding.pattern = super::patterns::strict(binding.pattern.clone());
    }
}
