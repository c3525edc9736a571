//! The pattern-match compiler, after Wadler's chapter of *The Implementation of Functional Programming Languages*.
//!
//! The clauses form a table with a column for each value. Neighbouring rows that ask the same sort of question of the
//! first column share one `case`, and a run of rows that fails jumps to the next. So patterns are tried from the top
//! and from the left, as Haskell requires, and no right-hand side is copied.

use super::clauses::Fallback;
use super::constructors::layout;
use super::expressions::call;
use super::{Lowerer, arm, case};
use crate::core::{self, Expr, Literal, Name, Var};
use crate::elaborated::{self, Pattern};
use crate::known;
use crate::resolved::Id;
use heddle_syntax::Span;
use indexmap::IndexMap;

/// Writes the code for a row whose patterns have all matched.
type Finish<'f, 'a> = &'f mut dyn FnMut(&mut Lowerer<'a>, usize, Fallback) -> Expr;

struct Row<'a> {
    /// The next to match is last, here and in the list of values.
    cells: Vec<Cell<'a>>,
    /// The position of the clause.
    index: usize,
}

#[derive(Clone, Copy)]
enum Cell<'a> {
    Pattern(&'a Pattern),
    /// What is left of a list pattern.
    Elements(&'a [Pattern]),
}

/// What a cell asks of its value, once its variables are bound.
enum Question<'a> {
    Nothing,
    Evaluated(&'a Pattern),
    Constructor { name: Name, dictionaries: &'a [Var], fields: Vec<Cell<'a>> },
    Literal(&'a Literal),
    String(&'a Literal),
    Test(&'a elaborated::Expr),
    View(&'a elaborated::Expr, &'a Pattern),
    Lazy(&'a Pattern, Span),
}

/// Rows, each without its first cell but with that cell's question.
type Run<'a> = Vec<(Question<'a>, Row<'a>)>;

impl Question<'_> {
    /// Whether a run that starts with this question can take in a row that asks `next`.
    fn admits(&self, next: &Question) -> bool {
        use Question::*;
        matches!((self, next), (Nothing, Nothing) | (Constructor { .. }, Constructor { .. }) | (Literal(_), Literal(_)))
    }
}

impl<'a> Lowerer<'a> {
    pub(super) fn match_rows(
        &mut self,
        values: &[Var],
        rows: impl Iterator<Item = &'a [Pattern]>,
        fallback: Fallback,
        finish: Finish<'_, 'a>,
    ) -> Expr {
        let row = |(index, patterns): (usize, &'a [Pattern])| Row {
            cells: patterns.iter().rev().map(Cell::Pattern).collect(),
            index,
        };
        self.table(values.iter().rev().copied().collect(), rows.enumerate().map(row).collect(), fallback, finish)
    }

    pub(super) fn match_one(
        &mut self,
        value: Var,
        pattern: &'a Pattern,
        fallback: Fallback,
        matched: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        let mut matched = Some(matched);
        let rows = std::iter::once(std::slice::from_ref(pattern));
        self.match_rows(&[value], rows, fallback, &mut |this, _, _| matched.take().expect("a row finishes once")(this))
    }

    fn table(&mut self, mut values: Vec<Var>, rows: Vec<Row<'a>>, fallback: Fallback, finish: Finish<'_, 'a>) -> Expr {
        let Some(value) = values.pop() else {
            return self.first_of(rows.iter(), fallback, &mut |this, row, next| finish(this, row.index, next));
        };
        let mut asked: Run = Vec::new();
        for mut row in rows {
            let cell = row.cells.pop().expect("a row has a cell for each value");
            asked.push((self.question(cell, value), row));
        }
        // Once the first row has evaluated the value, a bang in any other row has nothing left to do.
        let is_forced = matches!(asked.first(), Some((Question::Evaluated(_), _)));
        let mut runs: Vec<Run> = Vec::new();
        for (mut question, row) in asked {
            while let (Question::Evaluated(inner), true) = (&question, is_forced) {
                question = self.question(Cell::Pattern(inner), value);
            }
            match runs.last_mut() {
                Some(run) if run[0].0.admits(&question) => run.push((question, row)),
                _ => runs.push(vec![(question, row)]),
            }
        }
        let mut attempt = |this: &mut Self, run, next| this.run(value, values.clone(), run, next, finish);
        let matched = self.first_of(runs.into_iter(), fallback, &mut attempt);
        if is_forced { Expr::Var(value).force(self.fresh(), matched) } else { matched }
    }

    fn question(&mut self, cell: Cell<'a>, value: Var) -> Question<'a> {
        let list = |name, fields| Question::Constructor { name, dictionaries: &[], fields };
        let pattern = match cell {
            Cell::Pattern(pattern) => pattern,
            Cell::Elements([]) => return list(known::nil(), Vec::new()),
            Cell::Elements([first, rest @ ..]) => {
                return list(known::cons(), vec![Cell::Pattern(first), Cell::Elements(rest)]);
            }
        };
        match pattern {
            Pattern::Wildcard => Question::Nothing,
            Pattern::Var(id) => {
                self.aliases.insert(*id, value);
                Question::Nothing
            }
            Pattern::As(id, inner) => {
                self.aliases.insert(*id, value);
                self.question(Cell::Pattern(inner), value)
            }
            Pattern::Literal(Literal::String(text)) if text.is_empty() => list(known::nil(), Vec::new()),
            Pattern::Literal(literal @ Literal::String(_)) => Question::String(literal),
            Pattern::Literal(literal) => Question::Literal(literal),
            Pattern::Test(test) => Question::Test(test),
            Pattern::Constructor { name, fields, .. } if self.constructor(*name).data.is_newtype => {
                self.question(Cell::Pattern(&fields[0]), value)
            }
            Pattern::Constructor { name, dictionaries, fields } => {
                Question::Constructor { name: *name, dictionaries, fields: fields.iter().map(Cell::Pattern).collect() }
            }
            Pattern::List(elements) => self.question(Cell::Elements(elements), value),
            Pattern::Bang(inner) => Question::Evaluated(inner),
            Pattern::Lazy(inner, span) => Question::Lazy(inner, *span),
            Pattern::View(function, inner) => Question::View(function, inner),
            Pattern::Hole(hole) => self.question(Cell::Pattern(&self.module.pattern_holes[*hole]), value),
        }
    }

    /// Asks a run's question of `value`, and then matches the `others`.
    fn run(
        &mut self,
        value: Var,
        mut others: Vec<Var>,
        mut run: Run<'a>,
        fallback: Fallback,
        finish: Finish<'_, 'a>,
    ) -> Expr {
        match run[0].0 {
            Question::Nothing => {
                return self.table(others, run.into_iter().map(|(_, row)| row).collect(), fallback, finish);
            }
            Question::Constructor { name, .. } => {
                return self.switch_on_constructors(value, name, &others, run, fallback, finish);
            }
            Question::Literal(_) => return self.switch_on_literals(value, &others, run, fallback, finish),
            _ => {}
        }
        let (question, mut row) = run.remove(0);
        let condition = match question {
            Question::Evaluated(inner) => {
                let evaluated = self.fresh();
                row.cells.push(Cell::Pattern(inner));
                others.push(evaluated);
                return Expr::Var(value).force(evaluated, self.table(others, vec![row], fallback, finish));
            }
            Question::View(function, inner) => {
                let (view, viewed) = (self.expr(function).apply(vec![Expr::Var(value)]), self.fresh());
                row.cells.push(Cell::Pattern(inner));
                others.push(viewed);
                let body = self.table(others, vec![row], fallback, finish);
                return self.let_in(viewed, view, body);
            }
            Question::Lazy(inner, span) => {
                return self
                    .with_lazy_pattern(value, inner, span, |this| this.table(others, vec![row], fallback, finish));
            }
            Question::String(text) => call(known::equal_strings(), vec![Expr::Var(value), Expr::Literal(text.clone())]),
            Question::Test(test) => self.expr(test).apply(vec![Expr::Var(value)]),
            Question::Nothing | Question::Constructor { .. } | Question::Literal(_) => unreachable!("these form runs"),
        };
        let (passed, failed) = (self.table(others, vec![row], fallback, finish), self.fall_back(fallback));
        self.if_(condition, passed, failed)
    }

    fn switch_on_constructors(
        &mut self,
        value: Var,
        any_constructor: Name,
        others: &[Var],
        run: Run<'a>,
        fallback: Fallback,
        finish: Finish<'_, 'a>,
    ) -> Expr {
        let data = self.constructor(any_constructor).data;
        let mut branches: IndexMap<usize, (Vec<Var>, Vec<Row>)> = IndexMap::new();
        for (question, mut row) in run {
            let Question::Constructor { name, dictionaries, fields } = question else { continue };
            let branch = branches.entry(self.constructor(name).tag);
            let (stored, rows) =
                branch.or_insert_with(|| (self.fresh_many(dictionaries.len() + fields.len()), Vec::new()));
            self.aliases
                .extend(dictionaries.iter().map(|&dictionary| Id::Local(dictionary)).zip(stored.iter().copied()));
            row.cells.extend(fields.into_iter().rev());
            rows.push(row);
        }
        branches.sort_keys();
        let default = (branches.len() < data.constructors.len()).then(|| self.fall_back(fallback));
        let mut arms = Vec::new();
        for (tag, (stored, rows)) in branches {
            let fields = stored[data.constructors[tag].dictionary_count..].iter().rev();
            let body = self.table(others.iter().chain(fields).copied().collect(), rows, fallback, finish);
            arms.push(arm(layout(&data, tag), stored, body));
        }
        case(Expr::Var(value), self.fresh(), arms, default)
    }

    fn switch_on_literals(
        &mut self,
        value: Var,
        others: &[Var],
        run: Run<'a>,
        fallback: Fallback,
        finish: Finish<'_, 'a>,
    ) -> Expr {
        let mut branches: IndexMap<&Literal, Vec<Row>> = IndexMap::new();
        for (question, row) in run {
            let Question::Literal(literal) = question else { continue };
            branches.entry(literal).or_default().push(row);
        }
        let branch = |(literal, rows): (&Literal, _)| core::Arm {
            pattern: core::Pattern::Literal(literal.clone()),
            body: self.table(others.to_vec(), rows, fallback, finish),
        };
        let arms = branches.into_iter().map(branch).collect();
        case(Expr::Var(value), self.fresh(), arms, Some(self.fall_back(fallback)))
    }
}
