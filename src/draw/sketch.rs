//! What a UPPAAL file says about its picture: the text of its labels, and where the editor put things.

use super::dot::{Attributes, field};
use crate::model::ProcessId;
use crate::syntax::{Uppaal, excerpt};
use uta_oracle::language::uppaal::tree::{Expr, Point, Template};

/// Points for each unit of the editor, whose locations are small circles with the text outside.
const SCALE: f64 = 1.5;
const RADIUS: f64 = 9.0;
const ARROW: f64 = 10.0;
/// Room for labels around a process.
const MARGIN: (f64, f64) = (110.0, 70.0);

type Position = (f64, f64);

pub(super) struct Sketch<'a> {
    pub model: &'a Uppaal,
    /// The text of the model's file.
    pub file: &'a str,
}

/// The part of the picture that one process takes.
pub(super) struct Panel<'a> {
    template: &'a Template,
    /// Where the editor's origin is.
    origin: Position,
    lower_left: Position,
    upper_right: Position,
}

fn text((x, y): Position) -> String {
    format!("{x:.1},{y:.1}")
}

/// The point at `distance` from `from`, on the way to `to`.
fn towards(from: Position, to: Position, distance: f64) -> Position {
    let (dx, dy) = (to.0 - from.0, to.1 - from.1);
    let share = distance / dx.hypot(dy).max(1.0);
    (from.0 + dx * share, from.1 + dy * share)
}

impl<'a> Sketch<'a> {
    pub(super) fn invariant(&self, process: ProcessId, location: usize) -> String {
        self.expression(
            self.model.template(process).locations[location]
                .invariant
                .as_ref(),
        )
    }

    fn expression(&self, expr: Option<&Expr>) -> String {
        expr.map_or(String::new(), |expr| excerpt(self.file, expr.span))
    }

    /// `port` is how the edge's synchronisation reads in its process, if its channel is fixed.
    pub(super) fn edge_lines(
        &self,
        process: ProcessId,
        edge: usize,
        port: Option<String>,
    ) -> [String; 4] {
        let edge = &self.model.template(process).edges[edge];
        let select = edge
            .select
            .iter()
            .map(|binder| excerpt(self.file, binder.name.span.to(binder.ty.span)));
        let updates = edge
            .updates
            .iter()
            .map(|update| excerpt(self.file, update.span));
        let written = || {
            let written = edge.synchronisation.as_ref()?;
            Some(excerpt(self.file, written.channel.span) + written.direction.symbol())
        };
        [
            field("select", select.collect::<Vec<_>>().join(", ")),
            port.or_else(written).unwrap_or_default(),
            self.expression(edge.guard.as_ref()),
            field("do", updates.collect::<Vec<_>>().join(", ")),
        ]
    }

    /// A panel for each process, one below the other, if every location has its coordinates.
    pub(super) fn panels(&self, processes: usize) -> Option<Vec<Panel<'a>>> {
        let mut top = 0.0;
        let panel = |process| {
            let template = self.model.template(ProcessId::new(process));
            let mut points = template
                .locations
                .iter()
                .map(|l| l.position)
                .collect::<Option<Vec<_>>>()?;
            points.extend(template.edges.iter().flat_map(|edge| &edge.nails));
            let ends = |of: fn(&Point) -> i32| {
                let scaled = |end: Option<i32>| f64::from(end.unwrap_or(0)) * SCALE;
                (
                    scaled(points.iter().map(of).min()),
                    scaled(points.iter().map(of).max()),
                )
            };
            let ((left, right), (upper, lower)) = (ends(|p| p.x), ends(|p| p.y));
            let panel = Panel {
                template,
                origin: (MARGIN.0 - left, top - MARGIN.1 + upper),
                lower_left: (0.0, top - (lower - upper) - 2.0 * MARGIN.1),
                upper_right: (right - left + 2.0 * MARGIN.0, top),
            };
            top = panel.lower_left.1 - 20.0;
            Some(panel)
        };
        (0..processes).map(panel).collect()
    }
}

impl Panel<'_> {
    fn position(&self, point: Point) -> Position {
        (
            self.origin.0 + f64::from(point.x) * SCALE,
            self.origin.1 - f64::from(point.y) * SCALE,
        )
    }

    fn centre(&self, location: usize) -> Position {
        self.position(
            self.template.locations[location]
                .position
                .expect("a panel has them all"),
        )
    }

    pub(super) fn place_frame(&self, frame: &mut Attributes) {
        let (right, top) = self.upper_right;
        frame.set(
            "bb",
            &format!("{},{}", text(self.lower_left), text(self.upper_right)),
        );
        frame.set("lp", &text((right / 2.0, top - 14.0)));
    }

    pub(super) fn place_location(&self, location: usize, node: &mut Attributes) {
        let (x, y) = self.centre(location);
        let height = node.label_size().1;
        node.move_label_outside();
        node.set("shape", "circle")
            .set("fixedsize", "true")
            .set("width", &(RADIUS / 36.0).to_string());
        node.set("pos", &text((x, y)))
            .set("xlp", &text((x, y + RADIUS + height / 2.0)));
    }

    /// The point that the arrow into an initial location comes from.
    pub(super) fn place_start(&self, location: usize, point: &mut Attributes) {
        let (x, y) = self.centre(location);
        point.set("pos", &text((x - 35.0, y)));
    }

    /// Graphviz finds its own way for a loop without nails.
    pub(super) fn place_edge(&self, edge: usize, arrow: &mut Attributes) {
        let edge = &self.template.edges[edge];
        if edge.nails.is_empty() && edge.source == edge.target {
            return;
        }
        let nails = edge.nails.iter().map(|&nail| self.position(nail));
        let mut corners: Vec<_> = [self.centre(edge.source)]
            .into_iter()
            .chain(nails)
            .collect();
        let (target, last) = (self.centre(edge.target), corners[corners.len() - 1]);
        corners.push(towards(target, last, RADIUS + ARROW));
        corners[0] = towards(corners[0], corners[1], RADIUS);
        // A straight piece is a Bézier curve whose control points are its ends.
        let mut path = format!(
            "e,{} {}",
            text(towards(target, last, RADIUS)),
            text(corners[0])
        );
        for piece in corners.windows(2) {
            path += &format!(" {} {1} {1}", text(piece[0]), text(piece[1]));
        }
        let (a, b) = (corners[corners.len() / 2 - 1], corners[corners.len() / 2]);
        let beside = towards((0.0, 0.0), (a.1 - b.1, b.0 - a.0), 1.0);
        let (width, height) = arrow.label_size();
        let label = (
            (a.0 + b.0 + beside.0 * width) / 2.0,
            (a.1 + b.1 + beside.1 * height) / 2.0,
        );
        arrow.set("pos", &path).set("lp", &text(label));
    }
}
