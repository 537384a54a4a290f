//! How long items take, drawn for many items at once.

use super::random::Random;

/// If fewer items than this fit before the next event, it is quicker to make them one by one.
const SHORTEST_CLIMB: f64 = 5.0;

/// Consecutive items, and the working time that they take together.
#[derive(Clone, Copy)]
pub struct Climb {
    pub items: i64,
    pub duration: f64,
}

/// Each item takes a gamma distributed time, or a fixed one if `cv` is zero.
pub struct ItemTimes {
    mean: f64,
    /// The coefficient of variation.
    cv: f64,
    /// Items whose total time is drawn already. The next to be made are last.
    drawn: Vec<Climb>,
}

impl ItemTimes {
    pub fn new(mean: f64, cv: f64) -> Self {
        Self { mean, cv, drawn: Vec::new() }
    }

    pub fn are_random(&self) -> bool {
        self.cv > 0.0
    }

    /// The next item, if its time is fixed and too few fit in `window` to be worth a climb.
    #[inline]
    pub fn lone_item(&self, window: f64) -> Option<Climb> {
        let is_alone = !self.are_random() && window < SHORTEST_CLIMB * self.mean;
        is_alone.then_some(Climb { items: 1, duration: self.mean })
    }

    /// Up to `most` items that are done within the time `window`, or else the next item alone,
    /// however long it takes.
    #[inline]
    pub fn climb(&mut self, most: i64, window: f64, random: &mut Random) -> Climb {
        let fitting = window / self.mean;
        if !self.are_random() {
            // The margin keeps the duration inside the window even if it is rounded up.
            let items = ((fitting * (1.0 - 1e-12)) as i64).clamp(1, most);
            return Climb { items, duration: items as f64 * self.mean };
        }
        let mut climb = self.drawn.pop().unwrap_or_else(|| {
            // So many items will probably fit: 1.5 standard deviations fewer than the mean.
            let likely = fitting.min(1e15) - 1.5 * self.cv * fitting.min(1e15).sqrt();
            let items = (likely as i64).clamp(1, most);
            Climb { items, duration: self.gamma(items, random) * self.cv * self.cv * self.mean }
        });
        while climb.items > most || (climb.items > 1 && climb.duration >= window) {
            climb = self.split(climb, most.min(climb.items / 2), random);
        }
        climb
    }

    /// The first `items` of a climb; the rest are kept for later. The ratio of two gamma times of
    /// one scale is independent of their sum, so it can be drawn after the sum.
    fn split(&mut self, whole: Climb, items: i64, random: &mut Random) -> Climb {
        let (first, rest) = (self.gamma(items, random), self.gamma(whole.items - items, random));
        let share = match first + rest {
            // Both underflow only at a huge `cv`, where one item takes nearly all the time.
            0.0 => f64::from(random.below(whole.items) < items),
            sum => first / sum,
        };
        let duration = whole.duration * share;
        self.drawn.push(Climb { items: whole.items - items, duration: whole.duration - duration });
        Climb { items, duration }
    }

    /// The time of so many items, in units of the gamma distribution's scale, `cv²·mean`.
    fn gamma(&self, items: i64, random: &mut Random) -> f64 {
        random.gamma(items as f64 / (self.cv * self.cv))
    }
}
