//! The layout rule.
//!
//! No braces or semicolons are inserted. A block sets the column of its items, and a token that is offside fails to
//! match. A block also ends at any token that cannot continue it, which is the Report's parse-error rule.

use super::rule::{Combine, Reader, Rule, length_limited, peek};
use super::state::Layout;
use chumsky::prelude::*;

/// Items between braces, or lined up further right than the enclosing block.
pub fn block<'t, O: 't>(item: Rule<'t, O>) -> Rule<'t, Vec<O>> {
    length_limited(top_block(item))
}

/// A block whose items no later pass nests.
pub fn top_block<'t, O: 't>(item: Rule<'t, O>) -> Rule<'t, Vec<O>> {
    block_indented_by(1, item)
}

/// As in GHC, the statements of a `do` may line up with the enclosing block.
pub fn do_block<'t, O: 't>(item: Rule<'t, O>) -> Rule<'t, Vec<O>> {
    length_limited(block_indented_by(0, item))
}

fn block_indented_by<'t, O: 't>(least: u32, item: Rule<'t, O>) -> Rule<'t, Vec<O>> {
    let items = items(item);
    let explicit = braced(items.clone());
    custom(move |reader: &mut Reader<'t, '_>| {
        let (first, start) = peek(reader);
        if first.is("{") {
            reader.state().layout.item_start = start;
            return reader.parse(&explicit);
        }
        if first.column == 0 || first.starts_line && first.column < reader.state().layout.indent + least {
            return Ok(Vec::new());
        }
        let result = within(reader, Layout { indent: first.column, item_start: start }, &items);
        let (next, end) = peek(reader);
        if next.starts_line && next.column < first.column {
            reader.state().last_dedent = Some((first.span, end));
        }
        result
    })
    .boxed()
}

fn items<'t, O: 't>(item: Rule<'t, O>) -> Rule<'t, Vec<O>> {
    custom(move |reader: &mut Reader<'t, '_>| {
        let mut items = Vec::new();
        while skip_separators(reader) || items.is_empty() {
            let (checkpoint, start) = (reader.save(), peek(reader).1);
            match reader.parse(&item) {
                Ok(parsed) => items.push(parsed),
                Err(error) if reader.state().furthest > start => {
                    reader.state().has_failed = true;
                    return Err(error);
                }
                Err(_) => {
                    reader.rewind(checkpoint);
                    break;
                }
            }
        }
        Ok(items)
    })
    .boxed()
}

/// Passes semicolons and a line break at the block's column, and says whether there were any.
fn skip_separators(reader: &mut Reader) -> bool {
    let mut found = false;
    loop {
        let (next, index) = peek(reader);
        let state = reader.state();
        if next.starts_line && next.column == state.layout.indent && next.column > 0 {
            state.layout.item_start = index;
            found = true;
        }
        if !next.is(";") || !state.is_onside(next, index) {
            return found;
        }
        reader.skip();
        found = true;
    }
}

fn within<'t, O>(reader: &mut Reader<'t, '_>, layout: Layout, rule: &Rule<'t, O>) -> Result<O, EmptyErr> {
    let outer = std::mem::replace(&mut reader.state().layout, layout);
    let result = reader.parse(rule);
    reader.state().layout = outer;
    result
}

/// Between braces, those of a record too, indentation means nothing.
pub fn braced<'t, O: 't>(inside: Rule<'t, O>) -> Rule<'t, O> {
    let rest = inside.before("}");
    custom(move |reader: &mut Reader<'t, '_>| within(reader, Layout::default(), &rest)).boxed().after("{")
}

/// The guards of a multi-way `if`, which end at a line that starts left of the first.
pub fn aligned<'t, O: 't>(guards: Rule<'t, O>) -> Rule<'t, O> {
    custom(move |reader: &mut Reader<'t, '_>| {
        let outer = reader.state().layout;
        let indent = peek(reader).0.column.saturating_sub(1).max(outer.indent);
        within(reader, Layout { indent, ..outer }, &guards)
    })
    .boxed()
}

/// `then` or `else` and its branch, which may stand as if it were the next statement.
pub fn branch<'t, O: 't>(keyword: &'static str, body: &Rule<'t, O>) -> Rule<'t, O> {
    let branch = body.after(keyword);
    custom(move |reader: &mut Reader<'t, '_>| {
        let (next, index) = peek(reader);
        if next.is(keyword) || next.is(";") && reader.full_slice()[index + 1].is(keyword) {
            skip_separators(reader);
        }
        reader.parse(&branch)
    })
    .boxed()
}
