//! Lines cut to the frame, which is the unit square.

type Point = (f64, f64);

/// The pieces of a line that lie within the frame, without the points that a straight stretch does not need.
pub(super) fn visible(points: impl Iterator<Item = Point>) -> Vec<Vec<Point>> {
    let mut pieces = Vec::<Vec<Point>>::new();
    let mut before = None;
    for point in points {
        if let Some((from, to)) = before.replace(point).and_then(|before| within(before, point)) {
            match pieces.last_mut() {
                Some(piece) if piece.last() == Some(&from) => piece.push(to),
                _ => pieces.push(vec![from, to]),
            }
        }
    }
    pieces.iter().map(|piece| simplified(piece)).collect()
}

/// Liang and Barsky's clipping of one segment.
fn within(a: Point, b: Point) -> Option<(Point, Point)> {
    const SLACK: f64 = 1e-6;
    let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
    for (start, change) in [(a.0, b.0 - a.0), (a.1, b.1 - a.1)] {
        if change != 0.0 {
            let (p, q) = ((-SLACK - start) / change, (1.0 + SLACK - start) / change);
            (enter, leave) = (enter.max(p.min(q)), leave.min(p.max(q)));
        } else if !(-SLACK..=1.0 + SLACK).contains(&start) {
            return None;
        }
    }
    let at = |t: f64| if t == 1.0 { b } else { (a.0 + t * (b.0 - a.0), a.1 + t * (b.1 - a.1)) };
    (enter <= leave).then(|| (at(enter), at(leave)))
}

/// Drops points that lie within a fifth of a pixel of the line between their neighbours.
pub(super) fn simplified(points: &[Point]) -> Vec<Point> {
    let mut kept = points[..points.len().min(1)].to_vec();
    let mut anchor = 0;
    for end in 2..points.len() {
        let (a, b) = (points[anchor], points[end]);
        let length = (b.0 - a.0).hypot(b.1 - a.1);
        let strays = |p: &Point| {
            ((p.0 - a.0) * (b.1 - a.1) - (p.1 - a.1) * (b.0 - a.0)).abs() >= 3e-4 * length
                || (p.0 - a.0).hypot(p.1 - a.1) > length
        };
        if end - anchor > 40 || points[anchor + 1..end].iter().any(strays) {
            anchor = end - 1;
            kept.push(points[anchor]);
        }
    }
    kept.extend(points.last().filter(|_| points.len() > 1));
    kept
}
