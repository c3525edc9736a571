//! A YAML document as a tree. An alias shares what it names, so a small file makes a small tree.

use std::collections::BTreeMap;
use std::rc::Rc;

use saphyr_parser::{Event, Parser, ScalarStyle};

use super::{Budget, Error, MAX_NESTING};

pub struct Node {
    pub line: usize,
    pub value: Value,
}

pub enum Value {
    Null,
    Text(String),
    List(Vec<Rc<Node>>),
    Map(Vec<(String, Rc<Node>)>),
}

impl Node {
    pub fn text(&self) -> Option<&str> {
        if let Value::Text(text) = &self.value { Some(text) } else { None }
    }

    pub fn entries(&self) -> &[(String, Rc<Node>)] {
        if let Value::Map(entries) = &self.value { entries } else { &[] }
    }

    pub fn get(&self, key: &str) -> Option<&Node> {
        self.entries().iter().find(|(name, _)| name == key).map(|(_, value)| &**value)
    }

    /// One value will do for a list of one.
    pub fn elements(&self) -> Vec<&Node> {
        match &self.value {
            Value::Null => Vec::new(),
            Value::List(elements) => elements.iter().map(|element| &**element).collect(),
            Value::Text(_) | Value::Map(_) => vec![self],
        }
    }
}

/// A list or a map that has begun.
struct Open {
    line: usize,
    anchor: usize,
    children: Vec<Rc<Node>>,
    height: usize,
}

/// The first document.
pub fn parse(text: &str) -> Result<Rc<Node>, Error> {
    let (mut open, mut anchors, mut budget) = (Vec::<Open>::new(), BTreeMap::new(), Budget::default());
    for event in Parser::new_from_str(text) {
        let (event, span) = event.map_err(|error| Error::at(error.marker().line(), error.info()))?;
        let line = span.start.line();
        let (anchor, (node, height)) = match event {
            Event::Scalar(_, _, _, Some(tag)) if tag.suffix == "include" => {
                return Err(Error::at(line, "heddle does not follow `!include`; run `hpack` to make a .cabal file"));
            }
            Event::Scalar(text, style, anchor, _) => {
                let is_null = style == ScalarStyle::Plain && ["", "~", "null"].contains(&&*text);
                (
                    anchor,
                    (Rc::new(Node { line, value: if is_null { Value::Null } else { Value::Text(text.into()) } }), 0),
                )
            }
            Event::Alias(anchor) => (
                0,
                anchors.get(&anchor).cloned().ok_or_else(|| Error::at(line, "this alias lies within its anchor"))?,
            ),
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                open.push(Open { line, anchor, children: Vec::new(), height: 1 });
                if open.len() > MAX_NESTING {
                    return Err(Error::too_deep(line));
                }
                continue;
            }
            Event::SequenceEnd | Event::MappingEnd => {
                let Some(Open { line, anchor, children, height }) = open.pop() else { continue };
                let value = match event {
                    Event::SequenceEnd => Value::List(children),
                    _ => Value::Map(entries(&children, &mut budget)?),
                };
                (anchor, (Rc::new(Node { line, value }), height))
            }
            _ => continue,
        };
        // Aliases can make a tree deeper than its text.
        if height > MAX_NESTING {
            return Err(Error::too_deep(line));
        }
        anchors.insert(anchor, (node.clone(), height));
        let Some(parent) = open.last_mut() else { return Ok(node) };
        parent.children.push(node);
        parent.height = parent.height.max(height + 1);
    }
    Ok(Rc::new(Node { line: 1, value: Value::Null }))
}

/// Pairs keys with values. The key `<<` merges other maps in, for the keys that this one lacks.
fn entries(children: &[Rc<Node>], budget: &mut Budget) -> Result<Vec<(String, Rc<Node>)>, Error> {
    let (mut own, mut merged) = (Vec::new(), Vec::new());
    for [key, value] in children.as_chunks().0 {
        match key.text().unwrap_or_default() {
            "<<" => {
                for (name, value) in value.elements().into_iter().flat_map(Node::entries) {
                    budget.spend(1 + name.len() / 8, key.line)?;
                    merged.push((name.clone(), value.clone()));
                }
            }
            name => {
                budget.spend(1 + name.len() / 8, key.line)?;
                own.push((name.to_owned(), value.clone()));
            }
        }
    }
    let mut seen = std::collections::BTreeSet::new();
    Ok(own.into_iter().chain(merged).filter(|(name, _)| seen.insert(name.clone())).collect())
}
