//! What traces need and the machine does not: the bounds of arrays, the labels of threads, and the places of calls to `error`.

use heddle_semantics::program::{Location, Site, SiteInfo, ThreadId, Variable};
use rustc_hash::FxHashMap;

use super::{Heap, Modelled};
use crate::terms::Terms;
use crate::value::Value;

const CALL_STACK: &str = "\nCallStack (from HasCallStack):";

#[derive(Default)]
pub struct Labels {
    /// The lowest and highest index of each dimension. All are numbers or characters.
    bounds: FxHashMap<Variable, Vec<(Value, Value)>>,
    pub threads: FxHashMap<ThreadId, String>,
    /// These are numbered after the sites that the compiler has marked.
    error_sites: Vec<SiteInfo>,
}

/// The text of an exception as an outcome has it.
pub fn without_call_stack(text: &str) -> &str {
    text.split_once(CALL_STACK).map_or(text, |(message, _)| message)
}

/// Reads `error, called at Main.hs:9:3 in main:Main`.
fn caller(text: &str) -> Option<SiteInfo> {
    let (function, place) = text.split_once(CALL_STACK)?.1.trim_start().split_once(", called at ")?;
    let (place, column) = place.lines().next()?.rsplit_once(" in ")?.0.rsplit_once(':')?;
    let (file, line) = place.rsplit_once(':')?;
    let (line, column) = (line.parse().ok()?, column.parse().ok()?);
    Some(SiteInfo { file: file.into(), line, column, function: function.into(), binding: None })
}

fn ordinal(index: Value) -> Option<i64> {
    index.as_small().or(index.as_char().map(i64::from))
}

fn dimensions(heap: &Heap, low: Value, high: Value) -> Option<Vec<(Value, Value)>> {
    let (low, high) = (heap.follow(low).ok()?, heap.follow(high).ok()?);
    if ordinal(low).and(ordinal(high)).is_some() {
        return Some(vec![(low, high)]);
    }
    let name = heap.program.constructor(heap.constructor(low)?).name.name;
    name.as_str().starts_with("(,").then_some(())?;
    let each =
        (0..heap.header(low).size()).map(|index| dimensions(heap, heap.field(low, index), heap.field(high, index)));
    Some(each.collect::<Option<Vec<_>>>()?.concat())
}

impl Labels {
    /// The index of a cell as the program writes it.
    pub fn index(&self, location: Location) -> Option<String> {
        let mut offset = i64::from(location.index);
        let mut parts = Vec::new();
        for &(low, high) in self.bounds.get(&location.variable)?.iter().rev() {
            let length = (ordinal(high)? - ordinal(low)? + 1).max(1);
            let index = ordinal(low)? + offset % length;
            offset /= length;
            parts.push(match low.as_char() {
                Some(_) => format!("{:?}", char::from_u32(index as u32)?),
                None => index.to_string(),
            });
        }
        parts.reverse();
        Some(parts.join(","))
    }
}

impl Modelled<'_> {
    pub(super) fn note_bounds(&mut self) {
        let arguments = &self.thread.arguments;
        let bounds = dimensions(&self.reducer.heap, arguments[1], arguments[2]);
        self.labels.bounds.extend(bounds.map(|bounds| (self.variable(), bounds)));
    }

    pub(super) fn label_thread(&mut self) {
        let (heap, arguments) = (&self.reducer.heap, &self.thread.arguments);
        let number = if arguments[0].is_address() { heap.field(arguments[0], 0) } else { arguments[0] };
        self.labels.threads.insert(ThreadId(heap.int(number) as u32), heap.string(arguments[1]));
    }

    pub(super) fn describe_site(&self, site: Site) -> SiteInfo {
        let (marked, number) = (&self.settings.sites, site.0 as usize);
        marked.get(number).unwrap_or_else(|| &self.labels.error_sites[number - marked.len()]).clone()
    }

    /// Where the exception with this text was thrown, which is about to end the running thread.
    pub(super) fn site_of_death(&mut self, text: &str) -> Option<Site> {
        let Some(caller) = caller(text) else { return self.raised_at };
        let sites = &mut self.labels.error_sites;
        let position = sites.iter().position(|site| *site == caller).unwrap_or(sites.len());
        if position == sites.len() {
            sites.push(caller);
        }
        Some(Site((self.settings.sites.len() + position) as u32))
    }
}
