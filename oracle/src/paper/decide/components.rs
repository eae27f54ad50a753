//! Strongly connected components, by Kosaraju's two passes.

/// Gives each vertex a number, which two share exactly if each has a path to the other. So an arc
/// lies on a cycle exactly if its ends have the same number.
pub(super) fn components(
    vertices: usize,
    arcs: impl Iterator<Item = (usize, usize)>,
) -> Vec<usize> {
    let (mut forward, mut backward) = (vec![Vec::new(); vertices], vec![Vec::new(); vertices]);
    for (from, to) in arcs {
        forward[from].push(to);
        backward[to].push(from);
    }
    let (mut seen, mut finished) = (vec![false; vertices], Vec::new());
    for root in 0..vertices {
        let mut path = Vec::new();
        if !std::mem::replace(&mut seen[root], true) {
            path.push(root);
        }
        while let Some(&vertex) = path.last() {
            match forward[vertex].pop() {
                Some(next) if !std::mem::replace(&mut seen[next], true) => path.push(next),
                Some(_) => {}
                None => finished.extend(path.pop()),
            }
        }
    }
    let mut component = vec![None; vertices];
    for root in finished.into_iter().rev() {
        let mut pending = vec![root];
        while let Some(vertex) = pending.pop() {
            if component[vertex].is_none() {
                component[vertex] = Some(root);
                pending.extend(&backward[vertex]);
            }
        }
    }
    component.into_iter().flatten().collect()
}
