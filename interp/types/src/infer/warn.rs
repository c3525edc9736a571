//! The warnings that need types: about matches, literals and signatures.

use super::Checker;
use super::binding::binders;
use super::coverage::{Coverage, MOST_WITNESSES, Shape, row};
use super::matching::Fit;
use super::unify::fit_pattern;
use crate::core::Name;
use crate::interface::Definition;
use crate::known;
use crate::resolved::{Clause, Id, Literal, PatternBinding, Statement};
use crate::ty::{Substitution, Type};
use crate::warning::{Matcher, WarningKind};
use dashu_int::IBig;
use heddle_syntax::{Concern, Span, Symbol};

/// The least and the greatest value of a type of whole numbers.
fn range(ty: Name) -> Option<(i128, i128)> {
    let is_standard = known::is_internal(ty) || ["Data.Int", "Data.Word"].contains(&ty.module.as_str());
    let text = ty.name.as_str();
    let size = text.strip_prefix("Int").or(text.strip_prefix("Word")).filter(|_| is_standard)?;
    let bits: u32 = if size.is_empty() { 64 } else { size.parse().ok()? };
    Some(if text.starts_with("Int") { (-(1 << (bits - 1)), (1 << (bits - 1)) - 1) } else { (0, (1 << bits) - 1) })
}

impl Checker<'_> {
    /// Notes which other constructors of a GADT cannot have the type that this one is matched at.
    pub(super) fn note_impossible(&mut self, span: Span, matched: &Type) {
        let info = matched.head().filter(|_| self.concerns.has(Concern::IncompletePatterns));
        let info = info.and_then(|name| self.environment.type_info(name));
        let Some(Definition::Data { constructors, is_indexed: true }) = info.as_ref().map(|it| &it.definition) else {
            return;
        };
        let matched = self.unifier.canonical(matched);
        let is_impossible = |name: &Name| {
            self.environment.constructor(*name).is_some_and(|constructor| {
                let (_, context, body) = constructor.ty.quantifiers();
                context.iter().any(|constraint| constraint.head() == Some(known::equality_class()))
                    || fit_pattern(body.parameters_and_result().1, &matched, &mut Substitution::new()) == Fit::No
            })
        };
        let impossible = constructors.iter().copied().filter(is_impossible).collect();
        self.impossible.insert(span, impossible);
    }

    /// `None` for a match that the compiler has made.
    fn matcher(&self, function: Option<Symbol>, span: Span) -> Option<Matcher> {
        let text = self.text.text(span).trim_start_matches(['(', ' ']);
        let keyword = text.split(|character: char| !character.is_alphabetic() && character != '\\').next()?;
        match (function, keyword) {
            _ if self.deriving.is_some() => None,
            (Some(name), _) => (!name.as_str().contains(' ')).then_some(Matcher::Function(name)),
            (_, "case" | "\\case" | "\\cases") => Some(Matcher::Case),
            (_, "if") => Some(Matcher::MultiWayIf),
            _ => text.starts_with('\\').then_some(Matcher::Lambda),
        }
    }

    pub(super) fn check_coverage(&mut self, function: Option<Symbol>, span: Span, clauses: &[Clause]) {
        let wants_redundant = clauses.len() > 1 && self.concerns.has(Concern::OverlappingPatterns);
        let wants_missing =
            [Concern::IncompletePatterns, Concern::IncompleteUniPatterns].map(|it| self.concerns.has(it));
        if clauses.is_empty() || !wants_redundant && wants_missing == [false; 2] {
            return;
        }
        let Some(matcher) = self.matcher(function, span) else { return };
        let mut coverage = Coverage::new(self.directory, &self.impossible);
        let shapes: Vec<Vec<Shape>> =
            clauses.iter().map(|it| it.patterns.iter().map(|it| coverage.shape(it)).collect()).collect();
        let (mut rows, mut has_guards, mut is_certain) = (Vec::new(), false, true);
        for (clause, shapes) in clauses.iter().zip(&shapes) {
            if wants_redundant && !coverage.is_useful(&rows, row(shapes)) {
                self.warnings.push(WarningKind::Redundant.at(clause.span));
            }
            let (is_opaque, answers) = (shapes.iter().any(Shape::is_opaque), coverage.always_answers(&clause.body));
            // Several pattern guards may cover all cases between them.
            let matches = |guards: &[Statement]| guards.iter().any(|guard| matches!(guard, Statement::Bind { .. }));
            is_certain &=
                !is_opaque && (answers || clause.body.alternatives.iter().filter(|it| matches(&it.guards)).count() < 2);
            has_guards |= !answers;
            rows.extend((answers && !is_opaque).then(|| row(shapes)));
        }
        if is_certain && self.concerns.has(matcher.concern()) {
            let missing = coverage.missing(&rows, shapes[0].len());
            self.warn_of_missing(span, matcher, missing, has_guards);
        }
    }

    pub(super) fn check_binding_coverage(&mut self, binding: &PatternBinding) {
        if self.concerns.has(Concern::IncompleteUniPatterns) {
            let mut coverage = Coverage::new(self.directory, &self.impossible);
            let shape = coverage.shape(&binding.pattern);
            let missing = if shape.is_opaque() { Vec::new() } else { coverage.missing(&[vec![&shape]], 1) };
            self.warn_of_missing(binding.pattern.span, Matcher::Binding, missing, false);
        }
    }

    fn warn_of_missing(&mut self, span: Span, matcher: Matcher, mut missing: Vec<Vec<String>>, has_guards: bool) {
        let has_more = missing.len() > MOST_WITNESSES;
        missing.truncate(MOST_WITNESSES);
        missing.iter_mut().for_each(|patterns| patterns.reverse());
        if !missing.is_empty() {
            self.warnings.push(WarningKind::Incomplete { matcher, missing, has_more, has_guards }.at(span));
        }
    }

    /// Keeps a whole number that some type cannot hold, until its type is known.
    pub(super) fn note_literal(&mut self, span: Span, literal: &Literal, ty: &Type) {
        if let Literal::Integer(value) = literal
            && self.concerns.has(Concern::OverflowedLiterals)
            && i8::try_from(value).is_err()
        {
            self.large_literals.push((span, value.clone(), ty.clone()));
        }
    }

    /// To be called once all types are known.
    pub(super) fn warn_finally(&mut self) {
        for (span, value, ty) in std::mem::take(&mut self.large_literals) {
            let Some((ty, (least, most))) = self.unifier.normal(&ty).head().and_then(|it| Some((it.name, range(it)?)))
            else {
                continue;
            };
            let is_negated = self.text.text(Span { start: span.start.saturating_sub(1), ..span }).starts_with('-');
            let value = if is_negated && least < 0 { -value } else { value };
            if value < IBig::from(least) || value > IBig::from(most) {
                self.warnings.push(WarningKind::Overflow { value, ty, least, most }.at(span));
            }
        }
        let wants_signatures = self.concerns.has(Concern::MissingSignatures) && self.options.earlier_inputs.is_none();
        for (binder, signature) in self.source.bindings.iter().filter(|_| wants_signatures).flat_map(binders) {
            if let (Id::Global(name), None) = (binder.id, signature)
                && binder.text == self.text.text(binder.span)
                && !binder.text.is_constructor()
                && let Some(value) = self.environment.value(name)
            {
                self.warnings.push(WarningKind::MissingSignature { name: binder.text, ty: value.ty }.at(binder.span));
            }
        }
    }
}
