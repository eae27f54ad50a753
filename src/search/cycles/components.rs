//! Strongly connected components, by Tarjan's algorithm without recursion.

use crate::index::index_type;
use crate::search::store::nodes::NodeId;

index_type! {
    /// A component. No arc leads to a greater one.
    Rank(u32)
}

#[derive(Clone, Copy)]
enum Mark {
    New,
    /// Its position on the stack.
    Open(usize),
    Closed(Rank),
}

/// The rank of each of `count` nodes, and how many ranks there are.
pub(super) fn ranks<I: Iterator<Item = NodeId>>(
    count: usize,
    successors: impl Fn(NodeId) -> I,
) -> (Vec<Rank>, usize) {
    let (mut marks, mut closed) = (vec![Mark::New; count], 0);
    let mut stack: Vec<NodeId> = Vec::new();
    // Per node being searched: its position, the least one that it reaches, and its other arcs.
    let mut calls: Vec<(usize, usize, I)> = Vec::new();
    for root in (0..count).map(NodeId::new) {
        let mut next = Some(root);
        loop {
            let reached = match next.map(|node| (node, marks[node])) {
                Some((node, Mark::New)) => {
                    marks[node] = Mark::Open(stack.len());
                    calls.push((stack.len(), stack.len(), successors(node)));
                    stack.push(node);
                    usize::MAX
                }
                Some((_, Mark::Open(position))) => position,
                Some((_, Mark::Closed(_))) => usize::MAX,
                None => {
                    let (position, least, _) = calls.pop().expect("its arcs have just run out");
                    if least == position {
                        let rank = Mark::Closed(Rank::new(closed));
                        stack.drain(position..).for_each(|node| marks[node] = rank);
                        closed += 1;
                    }
                    least
                }
            };
            let Some((_, least, arcs)) = calls.last_mut() else {
                break;
            };
            *least = reached.min(*least);
            next = arcs.next();
        }
    }
    let rank = |mark| match mark {
        Mark::Closed(rank) => rank,
        _ => unreachable!("every node was a root"),
    };
    (marks.into_iter().map(rank).collect(), closed)
}
