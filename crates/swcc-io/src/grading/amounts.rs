//! From the amounts beside some sizes to the share that passes each.

use swcc_grain::Grading;
use swcc_models::internal::rounded;

use super::sieves;
use super::sizes::Size;
use crate::setting::Setting;
use crate::{ClassEdge, Error, Place, Warning};

/// One number of a grading.
#[derive(Debug, Clone, Copy)]
pub(super) struct Amount {
    pub size: Size,
    pub value: f64,
    pub line: usize,
}

/// What the amounts are of.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// All that is finer than the size.
    Finer,
    /// All that is coarser.
    Coarser,
    /// What is on one sieve.
    OnSieve,
    /// One class, of which the size is this edge.
    InClass(ClassEdge),
}

impl Kind {
    /// Whether each amount stands alone, and is no running total.
    fn is_of_one_class(self) -> bool {
        matches!(self, Self::OnSieve | Self::InClass(_))
    }
}

/// The amounts of one sample, from coarse to fine.
pub(super) struct Amounts {
    rows: Vec<Amount>,
    /// How many of their unit make the whole, unless they are masses.
    whole: Option<f64>,
    /// The mass of the specimen, if the table states it.
    specimen: Option<f64>,
}

impl Amounts {
    pub fn new(mut rows: Vec<Amount>, whole: Option<f64>) -> Self {
        rows.sort_by(|a, b| b.size.rank().total_cmp(&a.size.rank()));
        Self { rows, whole, specimen: None }
    }

    pub fn of_specimen(self, mass: Option<f64>) -> Self {
        Self { specimen: mass, ..self }
    }

    /// Both as one, if the sizes of one take over where those of the other end.
    pub fn continued_by(&self, other: &Self) -> Option<Self> {
        let range = |amounts: &Self| {
            let mut sizes = amounts.rows.iter().map(|row| row.size.rank()).filter(|&size| size > 0.0);
            sizes.next().zip(sizes.next_back())
        };
        let (own, others) = (range(self)?, range(other)?);
        let are_apart = own.0.min(others.0) <= 2.0 * own.1.max(others.1);
        let is_sized = |row: &&Amount| row.size != Size::Pan;
        let rows = self.rows.iter().chain(&other.rows).filter(is_sized).copied().collect();
        (are_apart && self.whole == other.whole).then(|| Self::new(rows, self.whole))
    }

    /// The share of gravel, if it stands beside classes that add up without it, as in soil surveys.
    fn gravel_apart(&self) -> Option<f64> {
        let (whole, first) = (self.whole?, self.rows.first()?);
        let is_apart = matches!(first.size, Size::Above(_)) && first.value > 0.02 * whole;
        (is_apart && ((self.sum() - first.value) / whole - 1.0).abs() <= 0.01).then_some(first.value / whole)
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    fn values(&self) -> impl DoubleEndedIterator<Item = f64> + Clone + '_ {
        self.rows.iter().map(|row| row.value)
    }

    fn sum(&self) -> f64 {
        self.values().sum()
    }

    /// What is in the pan or the finest, open class.
    fn pan(&self) -> Option<f64> {
        self.rows.last().filter(|row| matches!(row.size, Size::Pan | Size::Below(_))).map(|row| row.value)
    }

    pub fn has_pan(&self) -> bool {
        self.pan().is_some()
    }

    pub fn has_ranges(&self) -> bool {
        self.rows.iter().any(|row| matches!(row.size, Size::Between(..)))
    }

    /// Whether they are shares that add up to the whole.
    pub fn add_up(&self) -> bool {
        self.whole.is_some_and(|whole| (self.sum() / whole - 1.0).abs() <= 0.02)
            || self.gravel_apart().is_some()
    }

    pub fn reach_the_whole(&self) -> bool {
        self.whole.is_some_and(|whole| self.values().any(|value| value > 0.9 * whole))
    }

    pub fn pass_the_whole(&self) -> bool {
        self.whole.is_some_and(|whole| self.sum() > 1.05 * whole) && self.gravel_apart().is_none()
    }

    /// Whether they only grow from coarse to fine, as running totals of what is retained do.
    pub fn grow_downwards(&self) -> bool {
        self.rows.len() >= 3 && self.values().is_sorted() && self.values().next() < self.values().next_back()
    }

    /// Whether they grow from fine to coarse, within the scatter of shares passing.
    pub fn grow_upwards(&self) -> bool {
        let slack = 0.05 * self.whole.unwrap_or(0.0);
        let sieved = || self.rows.iter().filter(|row| row.size != Size::Pan).map(|row| row.value);
        sieved().is_sorted_by(|coarse, fine| coarse + slack >= *fine)
            && sieved().next() > sieved().next_back()
    }

    /// As running totals, whether they leave less than half of the soil for the pan.
    pub fn leave_little_for_the_pan(&self) -> bool {
        matches!(self.rows[..], [.., last, pan] if pan.value < 2.0 * last.value)
    }

    /// Rows that give the same sizes other shares are of several samples.
    fn check_repeats(&self, kind: Kind, place: &Place) -> Result<(), Error> {
        let largest = self.whole.unwrap_or_else(|| self.values().fold(0.0, f64::max));
        let conflicts = |pair: &&[Amount]| {
            pair[0].size == pair[1].size
                && (kind.is_of_one_class() || (pair[0].value - pair[1].value).abs() > 0.05 * largest)
        };
        let repeats: Vec<&[Amount]> = self.rows.windows(2).filter(conflicts).collect();
        let Some(first) = repeats.first().filter(|_| repeats.len() >= 3) else { return Ok(()) };
        let problem = format!(
            "this row gives the size of row {} again, and others do likewise, so they seem to be of several samples; say which column names them",
            first[0].line
        );
        Err(place.at(first[1].line).ambiguous(problem, Setting::SampleColumn))
    }

    /// The amount that stands for the whole soil.
    fn total(&self, kind: Kind, place: &Place, warnings: &mut Vec<Warning>) -> Result<f64, Error> {
        if kind.is_of_one_class() && self.pass_the_whole() {
            return Err(place.clone().invalid(
                "the shares of the classes add up to over 100 %; head the column 'cumulative retained' or 'passing' if it is that",
            ));
        }
        if let Some(whole) = self.whole {
            return Ok(whole);
        }
        let largest = self.values().fold(0.0, f64::max);
        let weighed = match (kind, self.pan()) {
            _ if kind.is_of_one_class() => self.sum(),
            // The pan's own mass may stand in place of the last running total.
            (Kind::Coarser, Some(pan)) if pan < largest => largest + pan,
            _ => largest,
        };
        let is_complete = kind != Kind::Finer && (self.has_pan() || matches!(kind, Kind::InClass(_)));
        match self.specimen {
            Some(mass) if mass > 1.01 * weighed || (kind == Kind::Finer && mass >= weighed) => {
                let what = format!(
                    "the sieves hold {} of the {} that the table states for the specimen; the rest was taken as washed through",
                    rounded(weighed),
                    rounded(mass)
                );
                warnings.extend((kind != Kind::Finer).then_some(Warning::Suspect { what }));
                Ok(mass)
            }
            _ if is_complete => Ok(weighed),
            _ if kind == Kind::Finer => Err(place.clone().invalid("masses passing give no grading without the whole mass; add a row called Total")),
            _ => Err(place.clone().invalid("masses give a grading only with what is in the pan; add it as a row of size 0, or called Pan")),
        }
    }

    /// The edges of the class in one row, as far as they are known.
    fn edges(&self, i: usize, kind: Kind) -> (Option<f64>, Option<f64>) {
        let neighbour = |j: usize| match self.rows.get(j)?.size {
            Size::At(size) => Some(size),
            _ => None,
        };
        match (self.rows[i].size, kind) {
            (Size::Pan, _) => (None, None),
            (Size::Below(size), _) | (Size::At(size), Kind::InClass(ClassEdge::Upper)) => (None, Some(size)),
            (Size::Between(lower, upper), _) => (Some(lower), Some(upper)),
            (Size::At(size), Kind::InClass(ClassEdge::Middle)) => {
                let lower = neighbour(i + 1).map(|finer| (finer * size).sqrt());
                let coarser = neighbour(i.wrapping_sub(1)).map(|coarser| (coarser * size).sqrt());
                (lower, coarser.or(lower.map(|lower| size * size / lower)))
            }
            (Size::Above(size) | Size::At(size), _) => (Some(size), None),
        }
    }

    pub fn grading(
        mut self,
        kind: Kind,
        place: &Place,
        warnings: &mut Vec<Warning>,
    ) -> Result<Grading, Error> {
        self.check_repeats(kind, place)?;
        if let Some(gravel) = self.gravel_apart().filter(|_| kind.is_of_one_class()) {
            self.rows[1..].iter_mut().for_each(|row| row.value *= 1.0 - gravel);
            let what = "the finer classes add up to 100 % without the coarsest, so they were taken as shares of the rest";
            warnings.push(Warning::Suspect { what: what.to_owned() });
        }
        let total = self.total(kind, place, warnings)?;
        let mut points = Vec::new();
        let mut coarser = 0.0;
        for (i, &Amount { size, value, line }) in self.rows.iter().enumerate() {
            let here = place.at(line);
            let share = value / total;
            if share < 0.0 || share.is_nan() {
                return Err(here.invalid(format!("{value} is no possible share or mass; correct it")));
            }
            let passing = match (kind, size) {
                (Kind::Finer, Size::At(size) | Size::Below(size) | Size::Between(_, size)) => {
                    vec![(size, share)]
                }
                (Kind::Finer, Size::Pan) => vec![(0.0, share)],
                (Kind::Coarser, Size::At(size) | Size::Above(size) | Size::Between(size, _)) => {
                    vec![(size, 1.0 - share)]
                }
                (Kind::Finer | Kind::Coarser, _) => Vec::new(),
                (Kind::OnSieve | Kind::InClass(_), _) => {
                    let (lower, upper) = self.edges(i, kind);
                    let above = (1.0 - coarser / total).max(0.0);
                    coarser += value;
                    let below = (1.0 - coarser / total).max(0.0);
                    upper
                        .map(|size| (size, above))
                        .into_iter()
                        .chain(lower.map(|size| (size, below)))
                        .collect()
                }
            };
            for (size, passing) in passing {
                points.push(sieves::point(size, passing, &here)?);
            }
        }
        Grading::new(points).map_err(|error| place.clone().invalid(error))
    }
}
