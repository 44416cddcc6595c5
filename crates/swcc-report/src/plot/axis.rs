//! Axes, their ranges and their ticks.

use swcc_models::SuctionUnit;
use swcc_models::internal::rounded;

use super::printable;

/// An axis. Its range is found from the data, and widened to round numbers.
#[derive(Debug, Clone, PartialEq)]
pub struct Axis {
    pub(super) label: String,
    log: bool,
    from: Option<f64>,
    to: Option<f64>,
    pub(super) downward: bool,
    /// A second unit for a suction axis, shown on top.
    pub(super) second: Option<SuctionUnit>,
}

impl Axis {
    /// A linear axis.
    pub fn linear(label: &str) -> Self {
        Self { label: printable(label), log: false, from: None, to: None, downward: false, second: None }
    }

    /// A logarithmic axis. Points at zero are drawn on its edge.
    pub fn log(label: &str) -> Self {
        Self { log: true, ..Self::linear(label) }
    }

    /// A logarithmic axis of suction in kPa, with a second scale if `unit` is another.
    pub fn suction(unit: SuctionUnit) -> Self {
        Self {
            second: Some(unit).filter(|&unit| unit != SuctionUnit::Kilopascal),
            ..Self::log("Suction (kPa)")
        }
    }

    /// Starts the axis here, whatever the data.
    #[must_use]
    pub fn starting_at(self, value: f64) -> Self {
        Self { from: Some(value), ..self }
    }

    /// Ends the axis here, whatever the data.
    #[must_use]
    pub fn ending_at(self, value: f64) -> Self {
        Self { to: Some(value), ..self }
    }

    /// Makes a vertical axis grow downward, as depth does.
    #[must_use]
    pub fn downward(self) -> Self {
        Self { downward: true, ..self }
    }

    /// Moves its fixed end so that it reaches as far as another axis does.
    pub(super) fn widen_to(&mut self, other: &Self) {
        self.to = self.to.zip(other.to).map(|(own, other)| own.max(other));
    }

    pub(super) fn scale(&self, values: impl Iterator<Item = f64>, most_ticks: usize) -> Scale {
        let place = |value: f64| {
            Some(if self.log { value.log10() } else { value }).filter(|place| place.abs() < 1e100)
        };
        let (least, most) = values
            .filter_map(place)
            .fold(None, |range: Option<(f64, f64)>, v| {
                Some(range.map_or((v, v), |r| (r.0.min(v), r.1.max(v))))
            })
            .unwrap_or((0.0, 1.0));
        let (mut low, mut high) =
            (self.from.and_then(place).unwrap_or(least), self.to.and_then(place).unwrap_or(most));
        if high - low <= 1e-9 * low.abs() + 1e-30 {
            let pad = if low == 0.0 || self.log { 0.5 } else { 0.1 * low.abs() };
            (low, high) = (low - pad, low + pad);
        }
        // A curve that runs along the frame is hard to see; a fraction that ends at 1 is expected there.
        if !self.log && self.to.is_none() && self.from.is_some() && high != 1.0 && high != 100.0 {
            high += 0.01 * (high - low);
        }
        let rough = (high - low) / most_ticks as f64;
        let (step, unit) = if self.log {
            (((high.ceil() - low.floor()) / (most_ticks + 4) as f64).ceil().max(1.0), 1.0)
        } else {
            let decade = 10f64.powf(rough.log10().floor());
            let step = [1.0, 2.0, 5.0]
                .into_iter()
                .map(|m| m * decade)
                .find(|&step| step >= rough)
                .unwrap_or(10.0 * decade);
            (step, step)
        };
        let low = (low / unit + 1e-6).floor() * unit;
        Scale { log: self.log, low, high: ((high / unit - 1e-6).ceil() * unit).max(low + unit), step }
    }
}

/// The range of an axis: in its own units or, for a logarithmic one, in decades.
#[derive(Debug, Clone, Copy)]
pub(super) struct Scale {
    log: bool,
    low: f64,
    high: f64,
    step: f64,
}

impl Scale {
    /// Whether it is logarithmic, and the values at its ends.
    pub fn limits(&self) -> (bool, [f64; 2]) {
        (self.log, [self.low, self.high].map(|end| if self.log { 10f64.powf(end) } else { end }))
    }

    /// How far along the axis a value lies, from 0 to 1.
    pub fn share(&self, value: f64) -> f64 {
        if self.log && value <= 0.0 {
            return 0.0;
        }
        (((if self.log { value.log10() } else { value }) - self.low) / (self.high - self.low))
            .clamp(-1e6, 1e6)
    }

    /// The labelled ticks, as shares of the axis.
    pub fn ticks(&self) -> Vec<(f64, String)> {
        self.ticks_from(0.0, |place| if self.log { decade(place) } else { self.number(place) })
    }

    /// The labelled ticks of a suction axis in another unit.
    pub fn ticks_in(&self, unit: SuctionUnit) -> Vec<(f64, String)> {
        let size = unit.kpa().or(SuctionUnit::Centimetre.kpa()).unwrap_or(1.0);
        self.ticks_from(
            size.log10(),
            |place| if unit == SuctionUnit::Pf { rounded(place) } else { decade(place) },
        )
    }

    fn ticks_from(&self, origin: f64, label: impl Fn(f64) -> String) -> Vec<(f64, String)> {
        let (first, last) = (
            ((self.low - origin) / self.step - 1e-6).ceil(),
            ((self.high - origin) / self.step + 1e-6).floor(),
        );
        let places =
            (0..=(last - first).clamp(0.0, 40.0) as usize).map(|i| (first + i as f64) * self.step + 0.0);
        places
            .map(|place| ((place + origin - self.low) / (self.high - self.low), label(place)))
            .filter(|tick| tick.0 < 1.001)
            .collect()
    }

    /// The unlabelled ticks at 2 to 9 times each decade, where there is room for them.
    pub fn minor_ticks(&self) -> Vec<f64> {
        let decades =
            if self.log && self.high - self.low <= 10.0 { (self.high - self.low) as usize } else { 0 };
        (0..decades)
            .flat_map(|decade| (2..10).map(move |m| (decade as f64 + f64::from(m).log10()) / decades as f64))
            .collect()
    }

    fn number(&self, value: f64) -> String {
        if value != 0.0 && !(1e-4..1e6).contains(&self.step) {
            return rounded(value);
        }
        format!(
            "{value:.*}",
            if self.step < 1e-4 { 0 } else { (-self.step.log10() - 1e-9).ceil().max(0.0) as usize }
        )
    }
}

/// 10 to a whole power: in full from 0.001 to 1000, and otherwise with a raised exponent.
fn decade(power: f64) -> String {
    if (-3.0..=3.0).contains(&power) {
        return rounded(10f64.powf(power));
    }
    let raised =
        |c: char| c.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize)).unwrap_or('⁻');
    "10".chars().chain(power.to_string().chars().map(raised)).collect()
}
