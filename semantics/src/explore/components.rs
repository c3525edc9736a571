//! Strongly connected components, by Tarjan's algorithm with its own stack.

const UNSEEN: u32 = 0;
const FINISHED: u32 = u32::MAX;

struct Visit<I> {
    successors: I,
    /// Its place on the stack of unfinished nodes, from 1, and the lowest such place that it reaches.
    place: u32,
    lowest: u32,
}

/// Shows `visit` each component that the roots reach, after all the components that it leads to.
pub fn for_each_component<I: Iterator<Item = u32>>(
    node_count: usize,
    roots: impl Iterator<Item = u32>,
    successors: impl Fn(u32) -> I,
    mut visit: impl FnMut(&[u32]),
) {
    let mut places = vec![UNSEEN; node_count];
    let (mut unfinished, mut visits) = (Vec::new(), Vec::<Visit<I>>::new());
    for root in roots {
        let mut entering = (places[root as usize] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                unfinished.push(node);
                let place = unfinished.len() as u32;
                places[node as usize] = place;
                visits.push(Visit { successors: successors(node), place, lowest: place });
            }
            let Some(newest) = visits.last_mut() else { break };
            if let Some(next) = newest.successors.next() {
                match places[next as usize] {
                    UNSEEN => entering = Some(next),
                    place => newest.lowest = newest.lowest.min(place),
                }
                continue;
            }
            let Visit { place, lowest, .. } = visits.pop().expect("it was just looked at");
            if lowest == place {
                let component = &unfinished[place as usize - 1..];
                component.iter().for_each(|&node| places[node as usize] = FINISHED);
                visit(component);
                unfinished.truncate(place as usize - 1);
            } else if let Some(parent) = visits.last_mut() {
                parent.lowest = parent.lowest.min(lowest);
            }
        }
    }
}
