//! Weak pointers, stable names and handles: what a collection must follow without keeping alive.
//!
//! Each entry is an *ephemeron*. It does not keep its key alive, and it keeps its other terms alive only for as long as
//! something else keeps the key. So a finaliser may mention its own key.
//!
//! One table serves all the workers of a run. With several, its terms are global, and the last worker to take its turn
//! in a global collection traces it: only that one knows what nobody has reached.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::{Collection, Heap, Kind, Tracer};
use crate::hardware::Hardware;
use crate::terms::Terms;
use crate::value::Value;

/// No number is used twice.
pub type WeakId = i64;

#[derive(Default)]
pub struct WeakTable {
    entries: BTreeMap<WeakId, Entry>,
    made: WeakId,
    /// The entries that a minor collection may have to change.
    young: Vec<WeakId>,
    /// The stable names, by where their keys are now.
    names: FxHashMap<Value, WeakId>,
}

struct Entry {
    key: Value,
    role: Role,
}

enum Role {
    /// A `ThreadId` as a key also lives for as long as its thread does.
    Pointer {
        value: Value,
        finaliser: Option<Value>,
        thread: Option<u64>,
    },
    StableName,
    Handle(i64),
}

/// What has to be done about the keys that died in a collection.
#[derive(Default)]
#[must_use]
pub struct Deaths {
    /// Actions to run. They are no roots, so they must be started before the next collection.
    pub finalisers: Vec<Value>,
    /// The numbers of handles to close.
    pub handles: Vec<i64>,
}

impl Entry {
    fn values(&mut self) -> impl Iterator<Item = &mut Value> {
        let (value, finaliser) = match &mut self.role {
            Role::Pointer { value, finaliser, .. } => (Some(value), finaliser.as_mut()),
            _ => (None, None),
        };
        [&mut self.key].into_iter().chain(value).chain(finaliser)
    }
}

impl WeakTable {
    fn add<H: Hardware>(&mut self, heap: &mut Heap<'_, H>, mut entry: Entry) -> WeakId {
        entry.values().for_each(|value| *value = heap.promote(heap.resolve(*value)));
        self.made += 1;
        self.entries.insert(self.made, entry);
        self.young.push(self.made);
        self.made
    }

    pub fn add_pointer<H: Hardware>(
        &mut self,
        heap: &mut Heap<'_, H>,
        key: Value,
        value: Value,
        finaliser: Option<Value>,
    ) -> WeakId {
        let key = heap.resolve(key);
        let is_thread = key.is_address() && heap.header(key).kind() == Kind::LOCATION;
        let thread = is_thread.then(|| heap.int(heap.payload(key, 0)) as u64);
        self.add(heap, Entry { key, role: Role::Pointer { value, finaliser, thread } })
    }

    /// The value of a weak pointer that is alive.
    pub fn read(&self, id: WeakId) -> Option<Value> {
        if let Role::Pointer { value, .. } = self.entries.get(&id)?.role { Some(value) } else { None }
    }

    /// As `read`, and the pointer is dead afterwards. Its finaliser is dropped.
    pub fn kill(&mut self, id: WeakId) -> Option<Value> {
        self.read(id).inspect(|_| _ = self.entries.remove(&id))
    }

    /// A number that this term gets again, wherever it moves, and that no other term gets.
    pub fn stable_name<H: Hardware>(&mut self, heap: &mut Heap<'_, H>, term: Value) -> i64 {
        let key = heap.promote(heap.resolve(term));
        if !key.is_address() {
            return key.bits() as i64;
        }
        let id = self.names.get(&key).copied().unwrap_or_else(|| self.add(heap, Entry { key, role: Role::StableName }));
        self.names.insert(key, id);
        // No immediate value ends in three zero bits.
        id << 3
    }

    /// `number` is the term that the program holds a file's handle by.
    pub fn add_handle<H: Hardware>(&mut self, heap: &mut Heap<'_, H>, number: Value) {
        self.add(heap, Entry { key: number, role: Role::Handle(heap.int(number)) });
    }

    /// Makes every term global, as more workers start.
    pub fn promote<H: Hardware>(&mut self, heap: &mut Heap<'_, H>) {
        self.names.clear();
        for (&id, entry) in &mut self.entries {
            entry.values().for_each(|value| *value = heap.promote(*value));
            if let Role::StableName = entry.role {
                self.names.entry(entry.key).or_insert(id);
            }
        }
    }

    /// The terms that may yet be given to a thread, but for `ThreadId`s, which must not make their threads reachable.
    pub fn promised(&self) -> impl Iterator<Item = Value> {
        let pointers = self.entries.values().filter_map(|entry| match entry.role {
            Role::Pointer { value, finaliser, thread } => {
                Some(finaliser.into_iter().chain(thread.is_none().then_some(value)))
            }
            _ => None,
        });
        pointers.flatten()
    }

    /// Comes after all the roots.
    pub fn trace<H: Hardware>(&mut self, tracer: &mut Tracer<'_, '_, H>, is_running: impl Fn(u64) -> bool) -> Deaths {
        let mut unreached = std::mem::take(&mut self.young);
        if tracer.collection == Collection::Minor {
            unreached.retain(|id| self.entries.contains_key(id));
        } else {
            unreached = self.entries.keys().copied().collect();
        }
        for id in &unreached {
            let key = self.entries[id].key;
            if self.names.get(&key) == Some(id) {
                self.names.remove(&key);
            }
        }
        self.keep_reached(tracer, &mut unreached, &is_running);

        // A finaliser brings back all that it mentions, which may be a handle or have a stable name.
        let mut deaths = Deaths::default();
        unreached.retain(|id| {
            let Role::Pointer { finaliser, .. } = self.entries[id].role else { return true };
            deaths.finalisers.extend(finaliser.map(|finaliser| tracer.copy(finaliser)));
            self.entries.remove(id);
            false
        });
        self.keep_reached(tracer, &mut unreached, &is_running);
        for id in unreached {
            if let Some(Entry { role: Role::Handle(number), .. }) = self.entries.remove(&id) {
                deaths.handles.push(number);
            }
        }
        deaths
    }

    /// Traces the entries whose keys are alive, which may show that more are.
    fn keep_reached<H: Hardware>(
        &mut self,
        tracer: &mut Tracer<'_, '_, H>,
        unreached: &mut Vec<WeakId>,
        is_running: &impl Fn(u64) -> bool,
    ) {
        let mut before = 0;
        while unreached.len() != before {
            before = unreached.len();
            tracer.catch_up();
            unreached.retain(|&id| {
                let entry = self.entries.get_mut(&id).expect("it was listed just now");
                let has_thread = matches!(entry.role, Role::Pointer { thread: Some(thread), .. } if is_running(thread));
                if !has_thread && !tracer.has_reached(entry.key) {
                    return true;
                }
                let young_before = tracer.young_roots;
                entry.values().for_each(|value| tracer.value(value));
                self.young.extend((tracer.young_roots != young_before).then_some(id));
                if let Role::StableName = entry.role {
                    self.names.entry(entry.key).or_insert(id);
                }
                // One value may lead to the next entry's key, as in a chain.
                tracer.catch_up();
                false
            });
        }
    }
}
