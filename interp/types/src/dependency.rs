//! Sorting bindings into mutually recursive groups, in the same walk that visits their bodies.

use rustc_hash::FxHashMap;
use std::hash::Hash;

/// Records which member of each open block mentions which. Blocks nest, as `let`s do, and a mention costs the same
/// at any depth.
pub struct Dependencies<Key> {
    /// The block and the member that define each key.
    owners: FxHashMap<Key, (usize, usize)>,
    blocks: Vec<Block<Key>>,
}

struct Block<Key> {
    keys: Vec<Key>,
    /// For each member visited so far, the members that it mentions. The last is being visited.
    mentions: Vec<Vec<usize>>,
}

/// Members that all reach each other, in their original order.
pub struct Component<Member> {
    pub members: Vec<Member>,
    pub is_recursive: bool,
}

impl<Key> Default for Dependencies<Key> {
    fn default() -> Self {
        Dependencies { owners: FxHashMap::default(), blocks: Vec::new() }
    }
}

impl<Key: Copy + Eq + Hash> Dependencies<Key> {
    /// Opens a block, given each key with the position of the member that defines it.
    pub fn open(&mut self, keys: impl IntoIterator<Item = (Key, usize)>) {
        let mut block = Block { keys: Vec::new(), mentions: Vec::new() };
        for (key, member) in keys {
            self.owners.insert(key, (self.blocks.len(), member));
            block.keys.push(key);
        }
        self.blocks.push(block);
    }

    /// Starts the visit of the innermost block's next member.
    pub fn next_member(&mut self) {
        self.blocks.last_mut().expect("a block is open").mentions.push(Vec::new());
    }

    pub fn mention(&mut self, key: Key) {
        if let Some(&(block, member)) = self.owners.get(&key)
            && let Some(mentions) = self.blocks[block].mentions.last_mut()
        {
            mentions.push(member);
        }
    }

    /// Closes the innermost block, and sorts its members so that each comes after those that it mentions.
    pub fn close<Member>(&mut self, members: Vec<Member>) -> Vec<Component<Member>> {
        components(members, &self.close_unsorted())
    }

    /// Closes the innermost block, and gives for each member the members that it mentions.
    pub fn close_unsorted(&mut self) -> Vec<Vec<usize>> {
        let block = self.blocks.pop().expect("a block is open");
        for key in &block.keys {
            self.owners.remove(key);
        }
        block.mentions
    }
}

/// The strongly connected components of a graph, each after those that it reaches.
pub fn components<Member>(members: Vec<Member>, edges: &[Vec<usize>]) -> Vec<Component<Member>> {
    let mut search = Search { edges, lowest: vec![None; edges.len()], stack: Vec::new(), found: Vec::new() };
    for node in 0..edges.len() {
        search.visit(node);
    }
    let mut members: Vec<Option<Member>> = members.into_iter().map(Some).collect();
    let component = |nodes: Vec<usize>| Component {
        is_recursive: nodes.len() > 1 || edges[nodes[0]].contains(&nodes[0]),
        members: nodes.iter().filter_map(|&node| members[node].take()).collect(),
    };
    search.found.into_iter().map(component).collect()
}

/// The state of Tarjan's algorithm.
struct Search<'a> {
    edges: &'a [Vec<usize>],
    /// The lowest place on the stack that each visited node is known to reach.
    lowest: Vec<Option<usize>>,
    stack: Vec<usize>,
    found: Vec<Vec<usize>>,
}

impl Search<'_> {
    const FINISHED: usize = usize::MAX;

    fn visit(&mut self, node: usize) -> usize {
        if let Some(lowest) = self.lowest[node] {
            return lowest;
        }
        let place = self.stack.len();
        self.stack.push(node);
        self.lowest[node] = Some(place);
        let lowest = self.edges[node].iter().fold(place, |lowest, &next| lowest.min(self.visit(next)));
        if lowest < place {
            self.lowest[node] = Some(lowest);
            return lowest;
        }
        let mut component = self.stack.split_off(place);
        for &member in &component {
            self.lowest[member] = Some(Self::FINISHED);
        }
        component.sort_unstable();
        self.found.push(component);
        Self::FINISHED
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn summary(found: Vec<Component<char>>) -> Vec<(String, bool)> {
        found.into_iter().map(|component| (component.members.into_iter().collect(), component.is_recursive)).collect()
    }

    #[test]
    fn components_follow_what_they_reach() {
        let edges = [vec![2], vec![1], vec![3], vec![2, 1], vec![]];
        let found = summary(components("abcde".chars().collect(), &edges));
        assert_eq!(found, [("b".into(), true), ("cd".into(), true), ("a".into(), false), ("e".into(), false)]);
    }

    #[test]
    fn a_mention_in_an_inner_block_counts_for_the_outer_member() {
        let mut dependencies = Dependencies::default();
        dependencies.open([('a', 0), ('b', 1)]);
        dependencies.next_member();
        dependencies.open([('c', 0)]);
        dependencies.next_member();
        dependencies.mention('b');
        assert_eq!(summary(dependencies.close(vec!['c'])), [("c".into(), false)]);
        dependencies.next_member();
        assert_eq!(summary(dependencies.close(vec!['a', 'b'])), [("b".into(), false), ("a".into(), false)]);
    }
}
