//! Which processes get a lane, and where it is.

use super::svg::{CHARACTER, width};
use crate::narrative::Narrative;

/// With more processes, one that never moves gets no lane.
const FEW: usize = 12;
/// The processes beyond this many share one lane.
const MOST: usize = 40;
/// The most columns for the name of a process or a location.
pub(super) const NAME: usize = 24;

pub(super) struct Lanes {
    /// The process and the middle of each lane of its own.
    pub own: Vec<(usize, usize)>,
    /// The middle of the lane that the other moving processes share.
    pub shared: Option<usize>,
    pub right: usize,
    /// Whether the names stand on two lines by turns, so that many lanes can be narrow.
    pub staggered: bool,
    /// What has been left out, as sentences.
    pub cuts: Vec<String>,
}

impl Lanes {
    /// `rows` are those that are drawn.
    pub(super) fn new(run: &Narrative, rows: &[usize], left: usize) -> Self {
        let (names, moments) = (&run.names, &run.story.moments);
        let mut widths: Vec<_> = names.processes.iter().map(|name| width(name)).collect();
        let mut moves = vec![widths.len() <= FEW; widths.len()];
        for action in rows.iter().flat_map(|&row| &run.rows[row].actions) {
            moves[action.process] = true;
        }
        if !moves.contains(&true) {
            moves.iter_mut().take(FEW).for_each(|moves| *moves = true);
        }
        let moving: Vec<_> = (0..moves.len()).filter(|&process| moves[process]).collect();
        let mut lanes = Self {
            own: Vec::new(),
            shared: None,
            right: left,
            staggered: moving.len() > FEW,
            cuts: Vec::new(),
        };
        for (lane, &process) in moving.iter().enumerate().take(MOST) {
            if lanes.staggered && lane > 0 {
                widths[process] = widths[process].min(NAME * CHARACTER) / 2 + 4;
            }
            for moment in rows
                .iter()
                .filter_map(|&row| moments.get(row.saturating_sub(1)).zip(moments.get(row)))
            {
                let [before, after] =
                    [moment.0, moment.1].map(|m| width(names.location(m, process)));
                widths[process] = widths[process].max(before).max(after);
            }
            let middle = lanes.add(widths[process]);
            lanes.own.push((process, middle));
        }
        if moving.len() > MOST {
            lanes.shared = Some(lanes.add(usize::MAX));
            let rest = moving.len() - MOST;
            lanes.cuts.push(format!(
                "The last lane is shared by {rest} of the processes."
            ));
        }
        if moving.len() < moves.len() {
            let (still, all) = (moves.len() - moving.len(), moves.len());
            lanes.cuts.push(format!("No lane is drawn for {still} of the {all} processes, which take none of these steps."));
        }
        lanes
    }

    fn add(&mut self, text: usize) -> usize {
        let width = text.clamp(7 * CHARACTER, NAME * CHARACTER) + 24;
        self.right += width;
        self.right - width / 2
    }

    /// The middle of the lane of a process that moves, and whether that lane is its own.
    pub(super) fn of(&self, process: usize) -> (usize, bool) {
        match self.own.binary_search_by_key(&process, |lane| lane.0) {
            Ok(lane) => (self.own[lane].1, true),
            Err(_) => (self.shared.unwrap_or(self.right), false),
        }
    }
}
